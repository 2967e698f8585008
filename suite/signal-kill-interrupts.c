/* S1: kill leaves interrupts on, also when it refuses. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

/* Whether interrupts are still on after the call. */
static const char *
stay_on (tid_t tid, int sig)
{
  intr_enable ();
  call_kill (tid, sig);
  return yes_no (intr_disable () == INTR_ON);
}

static void
tester (void)
{
  tid_t child = spawn ("child", park);

  msg ("on after a signal that is sent: %s", stay_on (child, SIGNAL_KILL));
  msg ("on after one to nobody: %s", stay_on (99, SIGNAL_UNBLOCK));
  msg ("on after one that only the kernel sends: %s",
       stay_on (child, SIGNAL_CHLD));
}

void
test_signal_kill_interrupts (void)
{
  run_signal_test (tester);
}
