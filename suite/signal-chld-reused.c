/* S5: an orphan's SIG_CHLD does not go to the thread that has taken the page
   of its dead parent. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static struct semaphore gate;

static tid_t orphan;

static void
end_at_gate (void)
{
  sema_down (&gate);
}

static void
leave_orphan (void)
{
  orphan = spawn ("orphan", end_at_gate);
}

static void
tester (void)
{
  sema_init (&gate, 0);
  spawn ("middle", leave_orphan);
  while (orphan == 0)
    thread_yield ();
  settle ();

  /* Pintos gives out the lowest free page, which is the middle thread's. */
  spawn ("stranger", yield_forever);
  msg ("the orphan ends");
  sema_up (&gate);
  settle ();
  msg ("the orphan is %s", state_of (orphan));
}

void
test_signal_chld_reused (void)
{
  run_signal_test (tester);
}
