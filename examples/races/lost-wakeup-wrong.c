/* Lost wake-up, wrong: the wake-up comes between the test and the wait.

   A condition remembers nothing.  If it is signalled after main has tested
   the flag and before main waits, main waits for ever.  A plain run passes;
   explore it. */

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
test_lost_wakeup_wrong (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  cond_init (&answered);
  thread_create ("worker", PRI_DEFAULT, worker, NULL);

  while (!ready)
    {
      lock_acquire (&mutex);
      cond_wait (&answered, &mutex);
      lock_release (&mutex);
    }
  msg ("the answer is %d", answer);
}
