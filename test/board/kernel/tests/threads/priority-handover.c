/* A thread that once waited for a lock later gets a donation. The next holder of that lock gets none. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock a, b;
static struct semaphore go_on;

static void
medium (void *aux UNUSED)
{
  lock_acquire (&b);
  lock_acquire (&a);
  lock_release (&a);
  sema_down (&go_on);
  lock_release (&b);
}

static void
donor (void *lock)
{
  lock_acquire (lock);
  msg ("%s got its lock", thread_name ());
  lock_release (lock);
}

void
test_priority_handover (void)
{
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
