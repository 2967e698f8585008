/* S1: kill fails for a thread that does not exist, as in Linux. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
tester (void)
{
  msg ("SIG_KILL: %d", call_kill (99, SIGNAL_KILL));
  msg ("SIG_UNBLOCK: %d", call_kill (99, SIGNAL_UNBLOCK));
}

void
test_signal_kill_nobody (void)
{
  run_signal_test (tester);
}
