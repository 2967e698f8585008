/* Early SIG_UNBLOCK, wrong: the signal is spent before the worker blocks.

   If the worker is preempted after its announcement, the signal finds it
   ready and does nothing.  It then blocks for ever.  A plain run passes;
   explore it. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore blocking, woken;

static void
worker (void *aux UNUSED)
{
  sema_up (&blocking);
  enum intr_level old_level = intr_disable ();
  thread_block ();
  intr_set_level (old_level);
  sema_up (&woken);
}

void
test_early_unblock_wrong (void)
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
