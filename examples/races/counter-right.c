/* Shared counter, right: a lock makes each increment indivisible.

   A tick can still fall between the load and the store, but the other thread
   then waits for the lock. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define ROUNDS 2

static int counter;
static struct lock mutex;
static struct semaphore done;

static void
count (void *aux UNUSED)
{
  for (int round = 0; round < ROUNDS; round++)
    {
      lock_acquire (&mutex);
      counter++;
      lock_release (&mutex);
    }
  sema_up (&done);
}

void
test_counter_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  sema_init (&done, 0);
  thread_create ("alice", PRI_DEFAULT, count, NULL);
  thread_create ("bob", PRI_DEFAULT, count, NULL);
  sema_down (&done);
  sema_down (&done);

  ASSERT (counter == 2 * ROUNDS);
  msg ("the counter is %d", counter);
}
