/* Priority donation: a lock's holder borrows the priority of its waiter.

   Without the loan, "medium" would run ahead of main, and so keep "high"
   waiting.  A test named priority-* runs under the priority scheduler. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;

static void
high (void *aux UNUSED)
{
  msg ("high waits for the lock");
  lock_acquire (&lock);
  msg ("high has the lock");
  lock_release (&lock);
}

static void
medium (void *aux UNUSED)
{
  msg ("medium runs");
}

void
test_priority_donation (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&lock);
  lock_acquire (&lock);
  msg ("main holds the lock at priority %d", thread_get_priority ());

  thread_create ("high", PRI_DEFAULT + 2, high, NULL);
  thread_create ("medium", PRI_DEFAULT + 1, medium, NULL);
  msg ("main runs on at priority %d", thread_get_priority ());

  lock_release (&lock);
  msg ("main is back at priority %d", thread_get_priority ());
}
