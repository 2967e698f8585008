/* M3: a masked signal is not delivered. */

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

  change_mask (HOW_BLOCK, SIGNAL_CHLD);
  child = spawn ("child", end_at_once);
  settle ();
  msg ("the child is %s", state_of (child));
}

void
test_signal_mask_holds (void)
{
  run_signal_test (tester);
}
