/* A child that is killed before its first run never runs. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
child (void *aux UNUSED)
{
  msg ("the child runs");
}

void
test_signal_newborn (void)
{
  enum intr_level before = intr_disable ();
  kill (thread_create ("child", PRI_DEFAULT, child, NULL), SIG_KILL);
  intr_set_level (before);
  thread_yield ();
}
