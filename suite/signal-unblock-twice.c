/* S4: two SIG_UNBLOCK to one thread are merged, and wake it once. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static int wakings;

static void
keep_blocking (void)
{
  for (;;)
    {
      thread_block ();
      wakings++;
    }
}

static void
tester (void)
{
  tid_t sleeper = spawn ("sleeper", keep_blocking);

  call_kill (sleeper, SIGNAL_UNBLOCK);
  call_kill (sleeper, SIGNAL_UNBLOCK);
  settle ();
  msg ("times woken: %d", wakings);
}

void
test_signal_unblock_twice (void)
{
  run_signal_test (tester);
}
