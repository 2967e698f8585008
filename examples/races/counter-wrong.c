/* Shared counter, wrong: a tick inside counter++ loses an update.

   The increment is a load and then a store.  If the other thread runs between
   them, the store overwrites its work.  A plain run passes; explore it. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define ROUNDS 2

static int counter;
static struct semaphore done;

static void
count (void *aux UNUSED)
{
  for (int round = 0; round < ROUNDS; round++)
    counter++;
  sema_up (&done);
}

void
test_counter_wrong (void)
{
  signal (SIG_CHLD, SIG_IGN);
  sema_init (&done, 0);
  thread_create ("alice", PRI_DEFAULT, count, NULL);
  thread_create ("bob", PRI_DEFAULT, count, NULL);
  sema_down (&done);
  sema_down (&done);

  ASSERT (counter == 2 * ROUNDS);
  msg ("the counter is %d", counter);
}
