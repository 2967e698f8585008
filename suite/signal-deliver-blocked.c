/* D4: a blocked thread is never chosen to run, so its SIG_KILL waits until it
   wakes. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static struct semaphore gate;

static void
wait_at_gate (void)
{
  sema_down (&gate);
  msg ("the victim ran on");
}

static void
tester (void)
{
  tid_t victim;

  sema_init (&gate, 0);
  victim = spawn ("victim", wait_at_gate);
  silence_children ();
  call_kill (victim, SIGNAL_KILL);
  settle ();
  msg ("the victim is %s", state_of (victim));
  sema_up (&gate);
  settle ();
  msg ("once woken, the victim is %s", state_of (victim));
}

void
test_signal_deliver_blocked (void)
{
  run_signal_test (tester);
}
