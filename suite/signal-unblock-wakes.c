/* D1: SIG_UNBLOCK wakes a blocked thread, though the scheduler never chooses
   it. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
block_once (void)
{
  thread_block ();
  yield_forever ();
}

static void
tester (void)
{
  tid_t sleeper = spawn ("sleeper", block_once);
  int result = call_kill (sleeper, SIGNAL_UNBLOCK);

  settle ();
  msg ("the sleeper is %s", state_of (sleeper));
  msg ("kill returned %d", result);
}

void
test_signal_unblock_wakes (void)
{
  run_signal_test (tester);
}
