/* S5: a child that a signal ends is reported to its parent like any other. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static struct semaphore gate;

static tid_t victim;

static void
be_parent (void)
{
  victim = spawn ("victim", yield_forever);
  call_kill (victim, SIGNAL_KILL);
  sema_down (&gate);
  park ();
}

static void
tester (void)
{
  sema_init (&gate, 0);
  spawn ("parent", be_parent);
  while (victim == 0)
    thread_yield ();
  settle ();
  msg ("the victim is %s, and its parent wakes", state_of (victim));
  sema_up (&gate);
  settle ();
}

void
test_signal_chld_killed (void)
{
  run_signal_test (tester);
}
