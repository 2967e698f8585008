/* D2: kill only queues a signal. The handler runs when the receiver is next
   chosen to run. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
tester (void)
{
  tid_t victim = spawn ("victim", yield_forever);

  silence_children ();
  call_kill (victim, SIGNAL_KILL);
  msg ("before a switch, the victim is %s", state_of (victim));
  settle ();
  msg ("after it, the victim is %s", state_of (victim));
}

void
test_signal_deliver_later (void)
{
  run_signal_test (tester);
}
