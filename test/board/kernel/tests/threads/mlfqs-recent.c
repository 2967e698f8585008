/* One thread has the CPU to itself. Each second, its recent_cpu decays by the load average. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/thread.h"

void
test_mlfqs_recent (void)
{
  /* In hundredths, 10 ticks into each second. */
  static const int due[] = { 1323, 1640, 1952 };

  for (int second = 1; second <= 3; second++)
    {
      while (timer_ticks () < second * TIMER_FREQ + 10)
        continue;
      int recent = thread_get_recent_cpu (), error = recent - due[second - 1];
      if (error < -150 || error > 150)
        fail ("recent_cpu is %d hundredths, and should be near %d", recent, due[second - 1]);
      msg ("second %d: recent_cpu is right, and the load is %d hundredths", second, thread_get_load_avg ());
    }
}
