/* S4: two SIG_USER to one thread are delivered once, in the name of the last
   sender. A kill that refuses SIG_USER passes too. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static struct semaphore gate;

static tid_t target;
static int accepted;

static void
wait_at_gate (void)
{
  sema_down (&gate);
  park ();
}

static void
send (void)
{
  accepted += call_kill (target, SIGNAL_USER) == 0;
  park ();
}

static void
tester (void)
{
  sema_init (&gate, 0);
  spawn ("bystander", park);
  target = spawn ("target", wait_at_gate);
  spawn ("first", send);
  spawn ("last", send);
  sema_up (&gate);
  settle ();
  msg ("kill accepted %d signals", accepted);
}

void
test_signal_user_merge (void)
{
  run_signal_test (tester);
}
