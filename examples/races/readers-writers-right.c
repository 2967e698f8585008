/* Readers and writers, right: the first reader holds the others back until it is in.

   It keeps the lock on the count of readers while it waits for the room, so
   no second reader can slip past it. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/synch.h"
#include "threads/thread.h"

/* Outside a write, the two add up to 100. */
static int checking = 100, savings = 0;

static struct semaphore room;   /* Held by the writer, or by all the readers. */
static struct lock count_lock;
static int readers;
static struct semaphore done;

static void
reader (void *aux UNUSED)
{
  lock_acquire (&count_lock);
  if (++readers == 1)
    sema_down (&room);
  lock_release (&count_lock);

  ASSERT (checking + savings == 100);

  lock_acquire (&count_lock);
  if (--readers == 0)
    sema_up (&room);
  lock_release (&count_lock);
  sema_up (&done);
}

void
test_readers_writers_right (void)
{
  signal (SIG_CHLD, SIG_IGN);
  sema_init (&room, 1);
  lock_init (&count_lock);
  sema_init (&done, 0);
  thread_create ("alice", PRI_DEFAULT, reader, NULL);
  thread_create ("bob", PRI_DEFAULT, reader, NULL);

  /* Main is the writer. */
  sema_down (&room);
  checking -= 10;
  savings += 10;
  sema_up (&room);

  sema_down (&done);
  sema_down (&done);
  msg ("no reader saw half a write");
}
