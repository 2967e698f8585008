/* A priority follows nice, stays within its bounds, and is not donated. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;

static void
contender (void *aux UNUSED)
{
  thread_set_nice (0);
  lock_acquire (&lock);
  msg ("the contender got the lock");
  lock_release (&lock);
}

void
test_mlfqs_nice (void)
{
  thread_set_nice (-20);
  msg ("with nice -20, main has %d", thread_get_priority ());

  lock_init (&lock);
  lock_acquire (&lock);
  thread_create ("contender", PRI_DEFAULT, contender, NULL);
  thread_set_nice (20);
  msg ("with nice 20 and a waiter, main is %s 24", thread_get_priority () < 24 ? "below" : "not below");
  lock_release (&lock);

  while (timer_ticks () < 190)
    continue;
  msg ("after much work, main has %d", thread_get_priority ());
}
