/* Reusable barrier, wrong: a fast thread takes the pass that a slow one was given.

   If a thread is preempted before it has taken its pass, the other can come
   round again, take that pass, and go through the next barrier by itself.  A
   plain run passes; explore it. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define THREADS 2
#define ROUNDS 2

static struct lock mutex;
static int arrived;
static struct semaphore passes;

static int reached[THREADS];    /* The last barrier that each thread came to. */
static struct semaphore done;

static void
wait_for_all (void)
{
  lock_acquire (&mutex);
  if (++arrived == THREADS)
    for (; arrived > 0; arrived--)
      sema_up (&passes);
  lock_release (&mutex);
  sema_down (&passes);
}

static void
work (void *aux)
{
  int self = (int) aux;

  for (int round = 1; round <= ROUNDS; round++)
    {
      reached[self] = round;
      wait_for_all ();
      ASSERT (reached[1 - self] >= round);
      thread_yield ();
    }
  sema_up (&done);
}

void
test_barrier_wrong (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  sema_init (&passes, 0);
  sema_init (&done, 0);
  thread_create ("alice", PRI_DEFAULT, work, (void *) 0);
  thread_create ("bob", PRI_DEFAULT, work, (void *) 1);
  sema_down (&done);
  sema_down (&done);
  msg ("both threads have passed %d barriers", ROUNDS);
}
