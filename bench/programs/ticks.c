/* Two threads spin and a third naps, until the run's limit of ticks. */

#include "devices/timer.h"
#include "threads/thread.h"

static volatile int turns;

static void
spin (void *aux UNUSED)
{
  for (;;)
    turns++;
}

void
test_ticks (void)
{
  thread_create ("a", PRI_DEFAULT, spin, NULL);
  thread_create ("b", PRI_DEFAULT, spin, NULL);
  for (;;)
    timer_sleep (3);
}
