#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore masked, sent;

static void
worker (void *aux UNUSED)
{
  sigset_t set;
  sigemptyset (&set);
  sigaddset (&set, SIG_USER);
  sigprocmask (SIG_BLOCK, &set, NULL); // mask
  sema_up (&masked);
  sema_down (&sent); // wait
  sigprocmask (SIG_UNBLOCK, &set, NULL);
  for (;;)
    thread_yield (); // spin
}

void
test_signals (void)
{
  sema_init (&masked, 0);
  sema_init (&sent, 0);
  tid_t child = thread_create ("worker", PRI_DEFAULT, worker, NULL); // create
  sema_down (&masked);
  kill (child, SIG_USER); // user
  kill (child, SIG_CPU);
  sema_up (&sent);
  thread_yield ();
  thread_yield ();
  kill (child, SIG_KILL); // kill
  thread_yield ();
  msg ("done"); // done
}
