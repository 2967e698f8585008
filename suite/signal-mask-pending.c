/* M3: a masked signal stays pending, and is delivered once it is unmasked. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
end_at_once (void)
{
}

static void
tester (void)
{
  change_mask (HOW_BLOCK, SIGNAL_CHLD);
  spawn ("child", end_at_once);
  settle ();
  msg ("unmasking");
  change_mask (HOW_UNBLOCK, SIGNAL_CHLD);
  settle ();
}

void
test_signal_mask_pending (void)
{
  run_signal_test (tester);
}
