/* M3: SIG_UNBLOCK obeys the mask of its receiver. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
block_masked (void)
{
  change_mask (HOW_BLOCK, SIGNAL_UNBLOCK);
  thread_block ();
  yield_forever ();
}

static void
tester (void)
{
  tid_t sleeper = spawn ("sleeper", block_masked);

  call_kill (sleeper, SIGNAL_UNBLOCK);
  settle ();
  msg ("the sleeper is %s", state_of (sleeper));
}

void
test_signal_mask_unblock (void)
{
  run_signal_test (tester);
}
