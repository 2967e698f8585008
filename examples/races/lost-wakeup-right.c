/* Lost wake-up, right: the test and the wait are under one lock.

   cond_wait () releases the lock and waits in one step, so the wake-up cannot
   fall between the two. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock mutex;
static struct condition answered;
static bool ready;
static int answer;

static void
worker (void *aux UNUSED)
{
  lock_acquire (&mutex);
  answer = 42;
  ready = true;
  cond_signal (&answered, &mutex);
  lock_release (&mutex);
}

void
test_lost_wakeup_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  cond_init (&answered);
  thread_create ("worker", PRI_DEFAULT, worker, NULL);

  lock_acquire (&mutex);
  while (!ready)
    cond_wait (&answered, &mutex);
  lock_release (&mutex);
  msg ("the answer is %d", answer);
}
