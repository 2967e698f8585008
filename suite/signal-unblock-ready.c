/* D1: SIG_UNBLOCK does nothing to a thread that is not blocked, and is not
   saved for later. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static bool should_block;

static void
block_later (void)
{
  while (!should_block)
    thread_yield ();
  thread_block ();
  yield_forever ();
}

static void
tester (void)
{
  tid_t child = spawn ("child", block_later);

  call_kill (child, SIGNAL_UNBLOCK);
  settle ();
  should_block = true;
  settle ();
  msg ("having blocked afterwards, the child is %s", state_of (child));
}

void
test_signal_unblock_ready (void)
{
  run_signal_test (tester);
}
