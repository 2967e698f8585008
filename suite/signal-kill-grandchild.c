/* S1: SIG_KILL may go to any descendant. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static tid_t victim;

static void
be_middle (void)
{
  victim = spawn ("victim", yield_forever);
  park ();
}

static void
tester (void)
{
  int result;

  spawn ("middle", be_middle);
  while (victim == 0)
    thread_yield ();
  result = call_kill (victim, SIGNAL_KILL);
  settle ();
  msg ("kill returned %d", result);
  msg ("the grandchild is %s", state_of (victim));
}

void
test_signal_kill_grandchild (void)
{
  run_signal_test (tester);
}
