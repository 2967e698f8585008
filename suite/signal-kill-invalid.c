/* S1: only the kernel sends SIG_CHLD and SIG_CPU. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
tester (void)
{
  tid_t child = spawn ("child", yield_forever);

  msg ("SIG_CHLD: %d", call_kill (child, SIGNAL_CHLD));
  msg ("SIG_CPU: %d", call_kill (child, SIGNAL_CPU));
  settle ();
  msg ("the child is %s", state_of (child));
}

void
test_signal_kill_invalid (void)
{
  run_signal_test (tester);
}
