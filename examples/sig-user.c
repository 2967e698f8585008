/* SIG_USER: any thread can signal any other, unless the receiver ignores it.

   kill () only makes the signal pending.  The sender runs on, and the handler
   runs when the receiver is next picked. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
worker (void *aux UNUSED)
{
  tid_t parent = thread_current ()->parent;

  kill (parent, SIG_USER);
  msg ("worker has sent SIG_USER");
  thread_yield ();

  kill (parent, SIG_USER);
  msg ("worker has sent another");
}

void
test_sig_user (void)
{
  thread_create ("worker", PRI_DEFAULT, worker, NULL);
  thread_yield ();

  signal (SIG_USER, SIG_IGN);
  msg ("main now ignores SIG_USER");
  thread_yield ();
}
