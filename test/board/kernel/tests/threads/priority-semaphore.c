/* A semaphore wakes its highest waiter, which runs at once. */

#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore sema;

static void
waiter (void *aux UNUSED)
{
  sema_down (&sema);
  msg ("%s woke", thread_name ());
}

void
test_priority_semaphore (void)
{
  sema_init (&sema, 0);
  thread_create ("medium", PRI_DEFAULT + 2, waiter, NULL);
  thread_create ("high", PRI_DEFAULT + 3, waiter, NULL);
  thread_create ("low", PRI_DEFAULT + 1, waiter, NULL);
  for (int i = 1; i <= 3; i++)
    {
      sema_up (&sema);
      msg ("sema_up %d returned", i);
    }
}
