/* With a null set, sigprocmask only reports the mask. */

#include "tests/threads/tests.h"
#include "threads/signal.h"

void
test_signal_null_set (void)
{
  sigset_t user, old;

  sigemptyset (&user);
  sigaddset (&user, SIG_USER);
  sigprocmask (SIG_SETMASK, &user, &old);
  msg ("sigprocmask returned %d", sigprocmask (SIG_SETMASK, NULL, &old));
  msg ("the mask is %s", old == user ? "as it was set" : "wrong");
}
