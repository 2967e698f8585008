/* THREADS workers compute, share a lock and signal one another until the run reaches its limit of ticks. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;
static struct semaphore never;
static unsigned table[4096];

static void
worker (void *aux UNUSED)
{
  unsigned value = thread_tid ();
  for (;;)
    {
      for (int i = 0; i < 500; i++)
        table[(value = value * 1103515245 + 12345) >> 20]++;
      lock_acquire (&lock);
      table[0] += value;
      lock_release (&lock);
      kill (3 + (thread_tid () - 2) % THREADS, SIG_USER);
      thread_yield ();
    }
}

void
test_busy (void)
{
  lock_init (&lock);
  sema_init (&never, 0);
  for (int i = 0; i < THREADS; i++)
    thread_create ("worker", PRI_DEFAULT, worker, NULL);
  sema_down (&never);
}
