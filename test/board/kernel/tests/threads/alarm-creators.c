/* Two threads create a child at about the same time. The children get different tids. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore done;
static tid_t second;

static void
child (void *aux UNUSED)
{
}

static void
creator (void *aux UNUSED)
{
  signal (SIG_CHLD, SIG_IGN);
  timer_sleep (1);
  second = thread_create ("second", PRI_DEFAULT, child, NULL);
  sema_up (&done);
}

void
test_alarm_creators (void)
{
  sema_init (&done, 0);
  timer_sleep (1);
  thread_create ("creator", PRI_DEFAULT + 1, creator, NULL);
  tid_t first = thread_create ("first", PRI_DEFAULT, child, NULL);
  sema_down (&done);
  if (first == second)
    fail ("both children have the tid %d", first);
  msg ("the tids differ");
}
