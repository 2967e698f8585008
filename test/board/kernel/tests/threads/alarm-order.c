/* Sleepers wake in the order of their times, and none too early. Two of them wake in one tick. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static int64_t start;
static struct semaphore done;

static void
sleeper (void *offset)
{
  int64_t due = start + (int) offset;

  timer_sleep (due - timer_ticks ());
  msg ("%s woke %s", thread_name (), timer_ticks () < due ? "too early" : "in time");
  sema_up (&done);
}

void
test_alarm_order (void)
{
  sema_init (&done, 0);
  start = timer_ticks ();
  thread_create ("late", PRI_DEFAULT, sleeper, (void *) 40);
  thread_create ("early", PRI_DEFAULT, sleeper, (void *) 20);
  thread_create ("middle", PRI_DEFAULT + 2, sleeper, (void *) 30);
  thread_create ("twin", PRI_DEFAULT + 1, sleeper, (void *) 30);
  for (int i = 0; i < 4; i++)
    sema_down (&done);
}
