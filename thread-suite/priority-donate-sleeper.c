/* The holder of a lock is asleep when it gets a donation.
   It sleeps on until its time, and wakes with the donation. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock shared;

static void
holder (void *aux UNUSED)
{
  int64_t start = timer_ticks ();

  lock_acquire (&shared);
  timer_sleep (50);
  msg ("the holder woke %s, at %d", timer_elapsed (start) < 50 ? "too early" : "in time", thread_get_priority ());
  lock_release (&shared);
}

void
test_priority_donate_sleeper (void)
{
  ASSERT (!thread_mlfqs);

  lock_init (&shared);
  thread_create ("holder", PRI_DEFAULT + 1, holder, NULL);
  thread_set_priority (40);
  lock_acquire (&shared);
  msg ("main got the lock");
  lock_release (&shared);
}
