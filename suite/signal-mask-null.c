/* M2: sigprocmask with a null set only reports the mask, as in Linux. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
tester (void)
{
  SIGNAL_SET set, old;

  call_sigemptyset (&set);
  call_sigaddset (&set, SIGNAL_USER);
  call_sigprocmask (HOW_SETMASK, &set, NULL);
  call_sigemptyset (&old);
  call_sigprocmask (HOW_SETMASK, NULL, &old);
  call_sigprocmask (HOW_SETMASK, NULL, &old);
  msg ("the mask is reported, and stays: %s", yes_no (old == set));
}

void
test_signal_mask_null (void)
{
  run_signal_test (tester);
}
