/* A masked signal, a kill that has to wait, and two deliveries. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore done;

static void
waiter (void *aux UNUSED)
{
  sema_down (&done);
}

static void
worker (void *aux UNUSED)
{
  sigset_t mask;
  sigemptyset (&mask);
  sigaddset (&mask, SIG_USER);
  sigprocmask (SIG_BLOCK, &mask, NULL);
  for (int laps = 0;; laps++)
    continue;
}

void
test_story (void)
{
  int rest = 3;
  sema_init (&done, 0);
  tid_t busy = thread_create ("worker", PRI_DEFAULT, worker, NULL);
  tid_t stuck = thread_create ("waiter", PRI_DEFAULT, waiter, NULL);
  timer_sleep (rest);

  kill (busy, SIG_USER);
  kill (stuck, SIG_KILL);
  timer_sleep (rest);

  kill (busy, SIG_KILL);
  timer_sleep (rest);
}
