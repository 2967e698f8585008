/* A test of donation that uses no signal. */
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock pen;

static void
eager (void *aux UNUSED)
{
  lock_acquire (&pen);
  lock_release (&pen);
}

void
test_priority_loan (void)
{
  lock_init (&pen);
  lock_acquire (&pen);
  thread_create ("eager", 40, eager, NULL);
  msg ("main is at %d", thread_get_priority ());
  lock_release (&pen);
}
