/* A sleeping thread is blocked. It does not yield in a loop until its time has come. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct thread *sleeping;
static struct semaphore started, done;

static void
sleeper (void *aux UNUSED)
{
  sleeping = thread_current ();
  sema_up (&started);
  timer_sleep (100);
  sema_up (&done);
}

void
test_alarm_blocked (void)
{
  ASSERT (!thread_mlfqs);

  sema_init (&started, 0);
  sema_init (&done, 0);
  thread_create ("sleeper", PRI_DEFAULT, sleeper, NULL);
  sema_down (&started);
  timer_sleep (10);
  msg ("the sleeper is %s", sleeping->status == THREAD_BLOCKED ? "blocked" : "not blocked");
  sema_down (&done);
}
