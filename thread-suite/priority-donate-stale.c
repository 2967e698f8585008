/* A thread that once waited for a lock later gets a donation.
   It no longer waits, so the present holder of that lock gets none. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock a, b;
static struct semaphore go_on;

static void
medium (void *aux UNUSED)
{
  lock_acquire (&a);
  lock_release (&a);
  lock_acquire (&b);
  sema_down (&go_on);
  lock_release (&b);
}

static void
donor (void *lock)
{
  lock_acquire (lock);
  msg ("%s got the lock", thread_name ());
  lock_release (lock);
}

void
test_priority_donate_stale (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&a);
  lock_init (&b);
  sema_init (&go_on, 0);
  lock_acquire (&a);
  thread_create ("medium", PRI_DEFAULT + 1, medium, NULL);
  lock_release (&a);
  lock_acquire (&a);
  thread_create ("high", PRI_DEFAULT + 2, donor, &b);
  msg ("main has %d", thread_get_priority ());
  lock_release (&a);
  sema_up (&go_on);
}
