/* M4: SIG_DFL brings the default handler back. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
end_at_once (void)
{
}

static void
tester (void)
{
  call_ignore (SIGNAL_CHLD);
  call_default (SIGNAL_CHLD);
  spawn ("child", end_at_once);
  settle ();
}

void
test_signal_ignore_undone (void)
{
  run_signal_test (tester);
}
