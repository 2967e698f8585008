/* COUNT threads, all alive at once, each of which sleeps, takes a shared lock and waits at a gate. */

#include "devices/timer.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock lock;
static struct semaphore arrived, gate, done;

static void
work (void *aux)
{
  timer_sleep (1 + (int) aux % 5);
  lock_acquire (&lock);
  thread_yield ();
  lock_release (&lock);
  sema_up (&arrived);
  sema_down (&gate);
  sema_up (&done);
}

void
test_threads (void)
{
  lock_init (&lock);
  sema_init (&arrived, 0);
  sema_init (&gate, 0);
  sema_init (&done, 0);
  for (int i = 0; i < COUNT; i++)
    thread_create ("worker", PRI_DEFAULT + i % 3, work, (void *) i);
  for (int i = 0; i < COUNT; i++)
    sema_down (&arrived);
  for (int i = 0; i < COUNT; i++)
    sema_up (&gate);
  for (int i = 0; i < COUNT; i++)
    sema_down (&done);
}
