/* M5: a change of the mask does not undo SIG_IGN. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
end_at_once (void)
{
}

static void
tester (void)
{
  tid_t child;

  call_ignore (SIGNAL_CHLD);
  change_mask (HOW_BLOCK, SIGNAL_CHLD);
  change_mask (HOW_UNBLOCK, SIGNAL_CHLD);
  child = spawn ("child", end_at_once);
  settle ();
  msg ("the child is %s", state_of (child));
}

void
test_signal_ignore_unmasked (void)
{
  run_signal_test (tester);
}
