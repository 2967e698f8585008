/* Early SIG_UNBLOCK, right: the worker announces and blocks with interrupts off.

   No tick can come between the two, so whoever sees the announcement finds
   the worker blocked. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore blocking, woken;

static void
worker (void *aux UNUSED)
{
  enum intr_level old_level = intr_disable ();
  sema_up (&blocking);
  thread_block ();
  intr_set_level (old_level);
  sema_up (&woken);
}

void
test_early_unblock_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  sema_init (&blocking, 0);
  sema_init (&woken, 0);
  tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);

  sema_down (&blocking);
  kill (tid, SIG_UNBLOCK);
  sema_down (&woken);
  msg ("the worker was woken");
}
