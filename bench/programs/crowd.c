/* 200 threads that take turns for ever, share a lock, sleep and signal one another. */
#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define COUNT 200

static struct lock lock;

static void
worker (void *aux)
{
  int number = (int) aux;
  for (int round = number;; round++)
    {
      if (round % 7 == 0)
        kill (3 + (number + 1 + round % (COUNT - 1)) % COUNT, SIG_USER);
      if (round % 211 == 0)
        {
          lock_acquire (&lock);
          thread_yield ();
          lock_release (&lock);
        }
      if (round % 97 == 0)
        timer_sleep (1);
      thread_yield ();
    }
}

void
test_crowd (void)
{
  lock_init (&lock);
  for (int i = 0; i < COUNT; i++)
    thread_create ("worker", PRI_DEFAULT, worker, (void *) i);
  timer_sleep (1000000);
}
