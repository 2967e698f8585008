/* One thread sleeps for several lengths. A length that is not positive returns at once. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

void
test_alarm_lengths (void)
{
  static const int lengths[] = { 5, 0, -3, 1, 12 };

  for (int i = 0; i < 5; i++)
    {
      /* Start just after a tick, so that none falls before the call. */
      timer_sleep (1);
      int64_t start = timer_ticks ();
      timer_sleep (lengths[i]);
      msg ("asked for %d, slept %lld", lengths[i], timer_elapsed (start));
    }
}
