/* The holder of a lock is on the ready list when it gets a donation.
   It must then run before a thread that was above it. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock shared;
static struct semaphore done;

static void
holder (void *aux UNUSED)
{
  lock_acquire (&shared);
  thread_set_priority (10);
  msg ("the holder runs at %d", thread_get_priority ());
  lock_release (&shared);
}

static void
bystander (void *aux UNUSED)
{
  msg ("the bystander runs");
  sema_up (&done);
}

void
test_priority_donate_ready (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&shared);
  sema_init (&done, 0);
  thread_create ("holder", PRI_DEFAULT + 1, holder, NULL);
  thread_create ("bystander", 20, bystander, NULL);
  lock_acquire (&shared);
  msg ("main got the lock");
  lock_release (&shared);
  sema_down (&done);
}
