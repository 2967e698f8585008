/* SIG_UNBLOCK: one thread wakes another that is blocked.

   A blocked thread is never picked, so this signal alone is delivered at any
   dispatch, whoever is picked.  Its handler prints nothing. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
sleeper (void *aux UNUSED)
{
  msg ("sleeper blocks");
  enum intr_level old_level = intr_disable ();
  thread_block ();
  intr_set_level (old_level);
  msg ("sleeper is awake");
}

void
test_sig_unblock (void)
{
  tid_t tid = thread_create ("sleeper", PRI_DEFAULT, sleeper, NULL);
  thread_yield ();

  kill (tid, SIG_UNBLOCK);
  msg ("main has sent SIG_UNBLOCK");

  /* Handlers run after the pick, so this dispatch picks main again and only
     then makes the sleeper ready. */
  thread_yield ();
  msg ("sleeper is ready, but has not run yet");
  thread_yield ();
}
