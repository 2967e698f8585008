/* The program of race.schedule.json, which the first release saved.  Neither file may ever change. */
#include <list.h>
#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct list queue;
static struct list_elem items[THREADS];
static struct semaphore done;
static int inside;

static void
add (void *item)
{
  timer_sleep (2);
  inside++;
  ASSERT (inside < THREADS);
  list_push_back (&queue, item);
  inside--;
  sema_up (&done);
}

void
test_race (void)
{
  list_init (&queue);
  sema_init (&done, 0);
  for (int i = 0; i < THREADS; i++)
    thread_create ("adder", PRI_DEFAULT, add, &items[i]);
  for (int i = 0; i < THREADS; i++)
    sema_down (&done);
}
