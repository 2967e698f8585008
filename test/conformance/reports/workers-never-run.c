/* The test starts its workers and returns without waiting, as the Chalmers and Saarland exercises do.
   The workers would get stuck: each takes a seat and never gives it back.
   Expected: run, check and explore say "3 threads were alive, and had never run", and offer a way to let them
   finish, which then reports the deadlock. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

static struct semaphore seats;

static void
rider (void *aux UNUSED)
{
  sema_down (&seats);
}

void
test_workers_never_run (void)
{
  sema_init (&seats, 1);
  for (int i = 0; i < 3; i++)
    thread_create ("rider", PRI_DEFAULT, rider, NULL);
  pass ();
}
