/* S1: any thread may send SIG_UNBLOCK to any other. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static tid_t sleeper;

static void
block_once (void)
{
  thread_block ();
  yield_forever ();
}

static void
wake_sibling (void)
{
  msg ("to a sibling: %d", call_kill (sleeper, SIGNAL_UNBLOCK));
  park ();
}

static void
tester (void)
{
  sleeper = spawn ("sleeper", block_once);
  spawn ("waker", wake_sibling);
  settle ();
  msg ("the sleeper is %s", state_of (sleeper));
}

void
test_signal_unblock_stranger (void)
{
  run_signal_test (tester);
}
