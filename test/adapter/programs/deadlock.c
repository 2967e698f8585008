#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"

static struct semaphore never;

void
test_deadlock (void)
{
  sema_init (&never, 0);
  msg ("waiting");
  sema_down (&never);
}
