/* A thread changes its own priority while it has a donation. The higher of the two counts. */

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
test_priority_base (void)
{
  static struct lock lock;

  lock_init (&lock);
  lock_acquire (&lock);
  thread_create ("donor", 40, donor, &lock);
  thread_set_priority (50);
  msg ("set to 50, main has %d", thread_get_priority ());
  thread_set_priority (20);
  msg ("set to 20, main has %d", thread_get_priority ());
  lock_release (&lock);
  msg ("without the lock, main has %d", thread_get_priority ());
}
