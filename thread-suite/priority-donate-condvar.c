/* A thread gets a donation while it waits on a condition. It is then the highest waiter. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock monitor, shared;
static struct condition condition;

static void
waiter (void *aux UNUSED)
{
  lock_acquire (&monitor);
  cond_wait (&condition, &monitor);
  msg ("%s woke", thread_name ());
  lock_release (&monitor);
}

static void
holder (void *aux UNUSED)
{
  lock_acquire (&shared);
  waiter (NULL);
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
test_priority_donate_condvar (void)
{
  int i;

  ASSERT (!thread_mlfqs);

  lock_init (&monitor);
  lock_init (&shared);
  cond_init (&condition);
  thread_create ("medium", PRI_DEFAULT + 2, waiter, NULL);
  thread_create ("low", PRI_DEFAULT + 1, holder, NULL);
  thread_create ("high", PRI_DEFAULT + 3, donor, &shared);
  for (i = 0; i < 2; i++)
    {
      lock_acquire (&monitor);
      cond_signal (&condition, &monitor);
      lock_release (&monitor);
    }
}
