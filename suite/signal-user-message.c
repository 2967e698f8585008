/* D2: the handler of SIG_USER prints the sender and the receiver, which goes
   on. The assignment can also be read to say that kill refuses SIG_USER, so
   that passes too. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static tid_t target;
static int result;

static void
send (void)
{
  result = call_kill (target, SIGNAL_USER);
  park ();
}

static void
tester (void)
{
  spawn ("bystander", park);
  target = spawn ("target", yield_forever);
  spawn ("source", send);
  settle ();
  msg ("kill returned %d", result);
  msg ("the target is %s", state_of (target));
}

void
test_signal_user_message (void)
{
  run_signal_test (tester);
}
