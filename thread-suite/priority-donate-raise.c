/* A thread raises its own priority above a donation, and then lowers it. The higher of the two counts. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock shared;

static void
donor (void *lock)
{
  lock_acquire (lock);
  msg ("%s got the lock", thread_name ());
  lock_release (lock);
}

void
test_priority_donate_raise (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&shared);
  lock_acquire (&shared);
  thread_create ("donor", 40, donor, &shared);
  thread_set_priority (50);
  msg ("set to 50, main has %d", thread_get_priority ());
  thread_set_priority (20);
  msg ("set to 20, main has %d", thread_get_priority ());
  lock_release (&shared);
  msg ("without the lock, main has %d", thread_get_priority ());
}
