/* An orphan ends after a new thread has taken its parent's page. The new thread gets no SIG_CHLD. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore orphan_may_end;

static void
orphan (void *aux UNUSED)
{
  sema_down (&orphan_may_end);
  msg ("the orphan ends");
}

static void
parent (void *aux UNUSED)
{
  thread_create ("orphan", PRI_DEFAULT, orphan, NULL);
}

static void
newcomer (void *aux UNUSED)
{
  sema_up (&orphan_may_end);
  for (int i = 0; i < 3; i++)
    thread_yield ();
  msg ("the newcomer ends");
}

void
test_signal_reused_page (void)
{
  signal (SIG_CHLD, SIG_IGN);
  sema_init (&orphan_may_end, 0);
  thread_create ("parent", PRI_DEFAULT, parent, NULL);
  timer_sleep (5);
  thread_create ("newcomer", PRI_DEFAULT, newcomer, NULL);
  timer_sleep (5);
}
