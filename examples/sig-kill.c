/* SIG_KILL: a thread ends its descendant, which can do nothing about it.

   The victim ends when it is next picked, without running another statement.
   Its parent then gets SIG_CHLD, as for any other death. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
worker (void *aux UNUSED)
{
  if (signal (SIG_KILL, SIG_IGN) == SIG_ERR)
    msg ("worker cannot ignore SIG_KILL");
  for (int round = 1;; round++)
    {
      msg ("worker is in round %d", round);
      thread_yield ();
    }
}

void
test_sig_kill (void)
{
  tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
  thread_yield ();
  thread_yield ();

  kill (tid, SIG_KILL);
  msg ("main has sent SIG_KILL");
  thread_yield ();
  msg ("there is no round 3");
}
