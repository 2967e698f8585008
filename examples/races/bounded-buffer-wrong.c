/* Bounded buffer, wrong: a woken consumer trusts that there is an item.

   cond_signal () only makes the waiter ready.  The other consumer can take
   the item before it runs.  A plain run passes; explore it. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

#define CAPACITY 1

static int buffer[CAPACITY];
static int count, total;
static struct lock mutex;
static struct condition not_empty, not_full;
static struct semaphore done;

static void
put (int item)
{
  lock_acquire (&mutex);
  while (count == CAPACITY)
    cond_wait (&not_full, &mutex);
  buffer[count++] = item;
  cond_signal (&not_empty, &mutex);
  lock_release (&mutex);
}

static void
consume (void *aux UNUSED)
{
  lock_acquire (&mutex);
  if (count == 0)
    cond_wait (&not_empty, &mutex);
  ASSERT (count > 0);
  total += buffer[--count];
  cond_signal (&not_full, &mutex);
  lock_release (&mutex);
  sema_up (&done);
}

void
test_bounded_buffer_wrong (void)
{
  signal (SIG_CHLD, SIG_IGN);
  lock_init (&mutex);
  cond_init (&not_empty);
  cond_init (&not_full);
  sema_init (&done, 0);

  thread_create ("alice", PRI_DEFAULT, consume, NULL);
  thread_create ("bob", PRI_DEFAULT, consume, NULL);
  put (10);
  put (20);
  sema_down (&done);
  sema_down (&done);

  ASSERT (total == 30);
  msg ("the consumers took %d in all", total);
}
