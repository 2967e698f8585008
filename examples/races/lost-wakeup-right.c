/* Lost wake-up, right: the test and the wait are under one lock.

   cond_wait () releases the lock and waits in one step, so the wake-up cannot
   fall between the two. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;
static struct condition answered;
static bool ready;
static int answer;

static void
worker (void *aux UNUSED)
{
  lock_acquire (&lock);
  answer = 42;
  ready = true;
  cond_signal (&answered, &lock);
  lock_release (&lock);
}

void
test_lost_wakeup_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&lock);
  cond_init (&answered);
  thread_create ("worker", PRI_DEFAULT, worker, NULL);

  lock_acquire (&lock);
  while (!ready)
    cond_wait (&answered, &lock);
  lock_release (&lock);
  msg ("the answer is %d", answer);
}
