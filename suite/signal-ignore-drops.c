/* M5: an ignored signal is dropped, and does not come back with SIG_DFL. */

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
  child = spawn ("child", end_at_once);
  settle ();
  call_default (SIGNAL_CHLD);
  settle ();
  msg ("the child is %s", state_of (child));
}

void
test_signal_ignore_drops (void)
{
  run_signal_test (tester);
}
