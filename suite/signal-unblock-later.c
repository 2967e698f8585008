/* D1: SIG_UNBLOCK takes effect at the next switch, not inside kill. */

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

  call_kill (sleeper, SIGNAL_UNBLOCK);
  msg ("before a switch, the sleeper is %s", state_of (sleeper));
  settle ();
  msg ("after it, the sleeper is %s", state_of (sleeper));
}

void
test_signal_unblock_later (void)
{
  run_signal_test (tester);
}
