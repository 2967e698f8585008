/* M2: sigprocmask adds to the mask, takes from it or replaces it, and reports
   the mask from before. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static bool
mask_is (SIGNAL_SET wanted)
{
  SIGNAL_SET none, old;

  call_sigemptyset (&none);
  call_sigprocmask (HOW_BLOCK, &none, &old);
  return old == wanted;
}

static void
tester (void)
{
  SIGNAL_SET chld, user, both, old;

  call_sigemptyset (&chld);
  call_sigaddset (&chld, SIGNAL_CHLD);
  call_sigemptyset (&user);
  call_sigaddset (&user, SIGNAL_USER);
  both = chld;
  call_sigaddset (&both, SIGNAL_USER);

  call_sigprocmask (HOW_SETMASK, &chld, &old);
  call_sigprocmask (HOW_BLOCK, &user, &old);
  msg ("blocking adds: %s", yes_no (mask_is (both)));
  call_sigprocmask (HOW_UNBLOCK, &chld, &old);
  msg ("the old mask is reported: %s", yes_no (old == both));
  msg ("unblocking takes away: %s", yes_no (mask_is (user)));
  call_sigprocmask (HOW_SETMASK, &chld, &old);
  msg ("setting replaces: %s", yes_no (mask_is (chld)));
}

void
test_signal_mask_how (void)
{
  run_signal_test (tester);
}
