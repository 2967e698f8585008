/* Two threads wait for a lock. When the first gets it, the second donates to the new holder. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock shared;

static void
first (void *aux UNUSED)
{
  lock_acquire (&shared);
  thread_set_priority (PRI_DEFAULT + 1);
  msg ("first has %d", thread_get_priority ());
  lock_release (&shared);
}

static void
donor (void *lock)
{
  lock_acquire (lock);
  msg ("%s got the lock", thread_name ());
  lock_release (lock);
}

void
test_priority_donate_next (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&shared);
  lock_acquire (&shared);
  thread_create ("second", 40, donor, &shared);
  thread_create ("first", 50, first, NULL);
  lock_release (&shared);
}
