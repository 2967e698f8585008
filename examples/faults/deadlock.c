/* Deadlock: two threads take two locks in opposite orders.

   The run stops when the cycle closes, and says who waits for what, and since
   which line.  To cure it, take the locks in the same order in both threads. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock checking, savings;

static void
teller (void *aux UNUSED)
{
  lock_acquire (&savings);
  msg ("teller holds savings, and wants checking");
  lock_acquire (&checking);
  lock_release (&checking);
  lock_release (&savings);
}

void
test_deadlock (void)
{
  lock_init (&checking);
  lock_init (&savings);

  lock_acquire (&checking);
  thread_create ("teller", PRI_DEFAULT, teller, NULL);
  thread_yield ();

  msg ("main holds checking, and wants savings");
  lock_acquire (&savings);
  lock_release (&savings);
  lock_release (&checking);
}
