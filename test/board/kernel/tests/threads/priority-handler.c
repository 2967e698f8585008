/* An interrupt handler raises a semaphore. Its higher waiter runs when the handler returns. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore sema;
static volatile bool raised;

static void
raise_sema (void)
{
  sema_up (&sema);
  raised = true;
}

static void
waiter (void *aux UNUSED)
{
  sema_down (&sema);
  msg ("the waiter woke");
}

void
test_priority_handler (void)
{
  sema_init (&sema, 0);
  thread_create ("waiter", PRI_DEFAULT + 1, waiter, NULL);
  timer_call_on_next_tick (raise_sema);
  while (!raised)
    continue;
  msg ("main goes on");
}
