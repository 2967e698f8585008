/* Main holds two locks, and three threads wait. Each release ends only the donations through that lock. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static void
donor (void *lock)
{
  lock_acquire (lock);
  msg ("%s got its lock", thread_name ());
  lock_release (lock);
}

void
test_priority_donors (void)
{
  static struct lock a, b;

  lock_init (&a);
  lock_init (&b);
  lock_acquire (&a);
  lock_acquire (&b);
  thread_create ("low", PRI_DEFAULT + 1, donor, &a);
  thread_create ("medium", PRI_DEFAULT + 2, donor, &b);
  thread_create ("high", PRI_DEFAULT + 3, donor, &b);
  msg ("with both locks, main has %d", thread_get_priority ());
  lock_release (&b);
  msg ("with a, main has %d", thread_get_priority ());
  lock_release (&a);
  msg ("with neither, main has %d", thread_get_priority ());
}
