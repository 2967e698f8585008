/* M1: the calls on sets build a set in its four low bits, and return 0. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static void
tester (void)
{
  static const int signals[] =
    {SIGNAL_CHLD, SIGNAL_CPU, SIGNAL_UNBLOCK, SIGNAL_USER};
  SIGNAL_SET set = 5;
  int errors = 0;
  int i;

  errors += call_sigemptyset (&set) != 0;
  msg ("emptied: %d", set & 15);
  for (i = 0; i < 8; i++)
    errors += call_sigaddset (&set, signals[i / 2]) != 0;
  msg ("each added twice: %d", set & 15);
  for (i = 0; i < 8; i++)
    errors += call_sigdelset (&set, signals[i / 2]) != 0;
  msg ("each deleted twice: %d", set & 15);
  errors += call_sigfillset (&set) != 0;
  msg ("filled: %d", set & 15);
  msg ("calls that did not return 0: %d", errors);
}

void
test_signal_set_calls (void)
{
  run_signal_test (tester);
}
