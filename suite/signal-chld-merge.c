/* S4: two deaths before the parent runs make one SIG_CHLD, and both are
   counted. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static struct semaphore gate;

static void
end_at_gate (void)
{
  sema_down (&gate);
}

static void
tester (void)
{
  int i;

  /* Seven children, so that no count looks like a tid in a handler's line. */
  sema_init (&gate, 0);
  spawn ("first", end_at_gate);
  for (i = 0; i < 5; i++)
    spawn ("stayer", park);
  spawn ("last", end_at_gate);

  msg ("two children end");
  sema_up (&gate);
  sema_up (&gate);
  settle ();
}

void
test_signal_chld_merge (void)
{
  run_signal_test (tester);
}
