/* A signal stays ignored when its mask bit is set and cleared. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
sender (void *aux UNUSED)
{
  msg ("kill returned %d", kill (1, SIG_USER));
}

void
test_signal_still_ignored (void)
{
  sigset_t user, old;

  signal (SIG_CHLD, SIG_IGN);
  signal (SIG_USER, SIG_IGN);
  sigemptyset (&user);
  sigaddset (&user, SIG_USER);
  sigprocmask (SIG_BLOCK, &user, &old);
  sigprocmask (SIG_UNBLOCK, &user, &old);
  thread_create ("sender", PRI_DEFAULT, sender, NULL);
  thread_yield ();
  thread_yield ();
}
