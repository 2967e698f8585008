/* A lock that was taken with lock_try_acquire brings donations too. */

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
test_priority_donate_try (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&shared);
  if (!lock_try_acquire (&shared))
    fail ("lock_try_acquire did not take a free lock");
  thread_create ("donor", 40, donor, &shared);
  thread_set_priority (20);
  msg ("with the lock, main has %d", thread_get_priority ());
  lock_release (&shared);
  msg ("without the lock, main has %d", thread_get_priority ());
}
