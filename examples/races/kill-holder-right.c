/* Killing a lock's holder, right: main holds the lock while it sends SIG_KILL.

   The worker cannot be inside its critical section then, and it runs no
   further statement once the signal is pending. */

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
test_kill_holder_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
  thread_yield ();

  lock_acquire (&mutex);
  kill (tid, SIG_KILL);
  lock_release (&mutex);
  thread_yield ();

  lock_acquire (&mutex);
  ASSERT (!busy);
  lock_release (&mutex);
  msg ("the lock is still usable");
}
