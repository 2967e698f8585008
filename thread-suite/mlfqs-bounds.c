/* The formula gives more than PRI_MAX, and later less than PRI_MIN. The priority stays within them. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

void
test_mlfqs_bounds (void)
{
  int64_t start;

  ASSERT (thread_mlfqs);

  /* After a sleep across the start of a second, recent_cpu is small. */
  timer_sleep (TIMER_FREQ - timer_ticks () % TIMER_FREQ + 1);
  thread_set_nice (-20);
  msg ("with nice -20, main has %d", thread_get_priority ());

  /* With nice 20, recent_cpu starts each second above 20, and passes 92 before the second ends. */
  thread_set_nice (20);
  start = timer_ticks () - timer_ticks () % TIMER_FREQ;
  while (timer_elapsed (start) < TIMER_FREQ * 19 / 10)
    continue;
  msg ("with nice 20 and after much work, main has %d", thread_get_priority ());
}
