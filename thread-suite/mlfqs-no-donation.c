/* Under -mlfqs a priority comes only from the formula: not from a donation, nor from thread_set_priority. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock shared;
static struct semaphore done;

static void
contender (void *aux UNUSED)
{
  thread_set_nice (-20);
  lock_acquire (&shared);
  lock_release (&shared);
  sema_up (&done);
}

/* With nice 20 the formula gives at most 23. */
static void
report (const char *when)
{
  msg ("%s, main has %s", when, thread_get_priority () <= 23 ? "at most 23" : "more than 23");
}

void
test_mlfqs_no_donation (void)
{
  ASSERT (thread_mlfqs);

  lock_init (&shared);
  sema_init (&done, 0);
  lock_acquire (&shared);
  thread_set_nice (20);
  thread_create ("contender", PRI_DEFAULT, contender, NULL);
  timer_sleep (1);
  report ("with a waiter");
  thread_set_priority (PRI_MAX);
  report ("after thread_set_priority");
  lock_release (&shared);
  sema_down (&done);
}
