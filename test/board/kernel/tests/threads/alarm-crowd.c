/* Threads go to sleep again and again, at every point of a tick, while others are being woken. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define SLEEPERS 3
#define ROUNDS 6

static struct semaphore done;

static void
sleeper (void *work)
{
  for (int round = 0; round < ROUNDS; round++)
    {
      for (volatile int i = 0; i < (int) work * round; i++)
        continue;
      timer_sleep (1);
    }
  sema_up (&done);
}

void
test_alarm_crowd (void)
{
  sema_init (&done, 0);
  for (int i = 0; i < SLEEPERS; i++)
    thread_create ("sleeper", PRI_DEFAULT, sleeper, (void *) (i * 100));
  for (int i = 0; i < SLEEPERS; i++)
    sema_down (&done);
  msg ("every sleeper is done");
}
