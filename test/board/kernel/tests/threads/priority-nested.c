/* A donation passes through two locks: high waits for medium, which waits for main. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock a, b;

static void
medium (void *aux UNUSED)
{
  lock_acquire (&b);
  lock_acquire (&a);
  msg ("medium got a, at %d", thread_get_priority ());
  lock_release (&a);
  lock_release (&b);
  msg ("medium ends at %d", thread_get_priority ());
}

static void
high (void *aux UNUSED)
{
  lock_acquire (&b);
  msg ("high got b");
  lock_release (&b);
}

void
test_priority_nested (void)
{
  lock_init (&a);
  lock_init (&b);
  lock_acquire (&a);
  thread_create ("medium", PRI_DEFAULT + 1, medium, NULL);
  msg ("main has %d", thread_get_priority ());
  thread_create ("high", PRI_DEFAULT + 2, high, NULL);
  msg ("main has %d", thread_get_priority ());
  lock_release (&a);
  msg ("main has %d", thread_get_priority ());
}
