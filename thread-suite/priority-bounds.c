/* PRI_MIN and PRI_MAX are priorities like any other. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore done;

static void
report (void *aux UNUSED)
{
  msg ("%s runs at %d", thread_name (), thread_get_priority ());
  sema_up (&done);
}

void
test_priority_bounds (void)
{
  ASSERT (!thread_mlfqs);

  sema_init (&done, 0);
  thread_create ("lowest", PRI_MIN, report, NULL);
  thread_create ("highest", PRI_MAX, report, NULL);
  thread_set_priority (PRI_MAX);
  thread_yield ();
  msg ("main runs at %d", thread_get_priority ());
  sema_down (&done);
  sema_down (&done);
  thread_set_priority (PRI_MIN);
  thread_yield ();
  msg ("main runs at %d", thread_get_priority ());
}
