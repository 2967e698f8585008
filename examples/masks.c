/* Masks: a masked signal stays pending, and is delivered after it is unmasked.

   Watch main's mask and pending signals in the Threads view as you step. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
worker (void *aux UNUSED)
{
  kill (thread_current ()->parent, SIG_USER);
  msg ("worker has sent SIG_USER");
}

void
test_masks (void)
{
  sigset_t mask, old_mask, pending;

  sigemptyset (&mask);
  sigaddset (&mask, SIG_USER);
  sigprocmask (SIG_BLOCK, &mask, &old_mask);
  msg ("main masks SIG_USER");

  /* SIG_CHLD is not masked, so it overtakes the older SIG_USER. */
  thread_create ("worker", PRI_DEFAULT, worker, NULL);
  thread_yield ();

  sigpending (&pending);
  msg ("SIG_USER is %s", sigismember (&pending, SIG_USER) ? "pending" : "lost");

  /* Unmasking delivers nothing.  The next dispatch does. */
  sigprocmask (SIG_SETMASK, &old_mask, NULL);
  msg ("main has unmasked SIG_USER");
  thread_yield ();
}
