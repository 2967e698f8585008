/* Killing a lock's holder, wrong: SIG_KILL can end the worker inside its lock.

   A killed thread releases nothing, so main then waits for the lock for
   ever.  A plain run passes; explore it. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock mutex;
static bool busy;

static void
worker (void *aux UNUSED)
{
  for (;;)
    {
      lock_acquire (&mutex);
      busy = true;
      busy = false;
      lock_release (&mutex);
      thread_yield ();
    }
}

void
test_kill_holder_wrong (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
  thread_yield ();

  kill (tid, SIG_KILL);
  thread_yield ();

  lock_acquire (&mutex);
  ASSERT (!busy);
  lock_release (&mutex);
  msg ("the lock is still usable");
}
