/* A condition wakes its highest waiter. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;
static struct condition condition;

static void
waiter (void *aux UNUSED)
{
  lock_acquire (&lock);
  cond_wait (&condition, &lock);
  msg ("%s woke", thread_name ());
  lock_release (&lock);
}

void
test_priority_condition (void)
{
  lock_init (&lock);
  cond_init (&condition);
  thread_create ("medium", PRI_DEFAULT + 2, waiter, NULL);
  thread_create ("high", PRI_DEFAULT + 3, waiter, NULL);
  thread_create ("low", PRI_DEFAULT + 1, waiter, NULL);

  lock_acquire (&lock);
  cond_signal (&condition, &lock);
  lock_release (&lock);
  msg ("main has signalled once");

  lock_acquire (&lock);
  cond_broadcast (&condition, &lock);
  lock_release (&lock);
}
