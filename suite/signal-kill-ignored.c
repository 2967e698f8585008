/* M4: SIG_KILL cannot be ignored, as in Linux. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
resist (void)
{
  call_ignore (SIGNAL_KILL);
  yield_forever ();
}

static void
tester (void)
{
  tid_t victim = spawn ("victim", resist);

  silence_children ();
  call_kill (victim, SIGNAL_KILL);
  settle ();
  msg ("the victim is %s", state_of (victim));
}

void
test_signal_kill_ignored (void)
{
  run_signal_test (tester);
}
