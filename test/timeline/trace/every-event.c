// pintoscope: --scheduler priority
/* Makes every kind of event. Its trace is kept as version-1.jsonl. */
#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct lock locks[2];
static struct semaphore never;

static void
worker (void *aux UNUSED)
{
  setlifetime (2);
  lock_acquire (&locks[1]);
  kill (1, SIG_USER);
  kill (1, SIG_USER);
  kill (1, SIG_KILL);
  timer_sleep (5);
}

void
test_every_event (void)
{
  sigset_t set = 1 << SIG_USER;
  sigprocmask (SIG_BLOCK, &set, NULL);
  sema_init (&never, 0);
  lock_init (&locks[1]);
  lock_acquire (&locks[1]);
  thread_create ("worker", PRI_DEFAULT + 1, worker, NULL);
  lock_release (&locks[1]);
  signal (SIG_USER, SIG_IGN);
  timer_sleep (10);
  sema_down (&never);
}
