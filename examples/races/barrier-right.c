/* Reusable barrier, right: a waiter waits for its own round to end.

   The number of the round tells a thread that is slow to leave from one that
   has already come round again. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define THREADS 2
#define ROUNDS 2

static struct lock mutex;
static int arrived;
static int rounds_ended;
static struct condition round_ended;

static int reached[THREADS];    /* The last barrier that each thread came to. */
static struct semaphore done;

static void
wait_for_all (void)
{
  lock_acquire (&mutex);
  int round = rounds_ended;
  if (++arrived == THREADS)
    {
      arrived = 0;
      rounds_ended++;
      cond_broadcast (&round_ended, &mutex);
    }
  while (rounds_ended == round)
    cond_wait (&round_ended, &mutex);
  lock_release (&mutex);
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
test_barrier_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  cond_init (&round_ended);
  sema_init (&done, 0);
  thread_create ("alice", PRI_DEFAULT, work, (void *) 0);
  thread_create ("bob", PRI_DEFAULT, work, (void *) 1);
  sema_down (&done);
  sema_down (&done);
  msg ("both threads have passed %d barriers", ROUNDS);
}
