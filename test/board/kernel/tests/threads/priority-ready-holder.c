/* The holder of a lock is ready when it gets a donation. It then runs before a thread that was above it. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;

static void
holder (void *aux UNUSED)
{
  lock_acquire (&lock);
  thread_set_priority (10);
  msg ("the holder runs at %d", thread_get_priority ());
  lock_release (&lock);
}

static void
bystander (void *aux UNUSED)
{
  msg ("the bystander runs");
}

void
test_priority_ready_holder (void)
{
  lock_init (&lock);
  thread_create ("holder", PRI_DEFAULT + 1, holder, NULL);
  thread_create ("bystander", 20, bystander, NULL);
  lock_acquire (&lock);
  msg ("main got the lock");
  lock_release (&lock);
  timer_sleep (5);
}
