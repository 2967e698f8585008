#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

static void
sleeper (void *aux UNUSED)
{
  timer_sleep (2); // nap
  msg ("awake at %lld", timer_ticks ());
}

void
test_ticks (void)
{
  thread_create ("sleeper", PRI_DEFAULT, sleeper, NULL);
  timer_sleep (5); // sleep
  msg ("awake at %lld", timer_ticks ()); // woken
}
