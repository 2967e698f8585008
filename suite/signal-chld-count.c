/* S5: the parent of a thread that ends gets SIG_CHLD, whose handler prints
   the children created and the children alive. */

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

  msg ("one child ends");
  sema_up (&gate);
  settle ();
  msg ("another child ends");
  sema_up (&gate);
  settle ();
}

void
test_signal_chld_count (void)
{
  run_signal_test (tester);
}
