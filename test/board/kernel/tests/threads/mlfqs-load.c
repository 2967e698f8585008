/* The load average stays at 0 while all sleep, and then rises with six threads that want the CPU. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

#define LAST_TICK 420

static void
spin_until (void *tick)
{
  while (timer_ticks () < (int) tick)
    continue;
}

void
test_mlfqs_load (void)
{
  timer_sleep (220 - timer_ticks ());
  msg ("after 2 seconds the load is %d hundredths", thread_get_load_avg ());
  for (int i = 0; i < 5; i++)
    thread_create ("spinner", PRI_DEFAULT, spin_until, (void *) LAST_TICK);
  for (int tick = 320; tick <= LAST_TICK; tick += TIMER_FREQ)
    {
      spin_until ((void *) tick);
      msg ("after %d seconds the load is %d hundredths", tick / TIMER_FREQ, thread_get_load_avg ());
    }
}
