/* A new thread starts with its parent's nice. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore done;

static void
child (void *aux UNUSED)
{
  msg ("the child has nice %d", thread_get_nice ());
  sema_up (&done);
}

void
test_mlfqs_inherit (void)
{
  ASSERT (thread_mlfqs);

  sema_init (&done, 0);
  thread_set_nice (7);
  thread_create ("child", PRI_DEFAULT, child, NULL);
  sema_down (&done);
}
