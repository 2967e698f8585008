/* M1: masking SIG_KILL has no effect. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
resist (void)
{
  SIGNAL_SET set, old;

  call_sigfillset (&set);
  call_sigaddset (&set, SIGNAL_KILL);
  call_sigprocmask (HOW_SETMASK, &set, &old);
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
test_signal_kill_masked (void)
{
  run_signal_test (tester);
}
