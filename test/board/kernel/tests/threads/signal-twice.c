/* Two sendings of SIG_UNBLOCK to one thread wake it once. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
sleeper (void *aux UNUSED)
{
  intr_disable ();
  for (;;)
    {
      thread_block ();
      msg ("the sleeper woke");
    }
}

void
test_signal_twice (void)
{
  tid_t tid = thread_create ("sleeper", PRI_DEFAULT, sleeper, NULL);

  thread_yield ();
  kill (tid, SIG_UNBLOCK);
  kill (tid, SIG_UNBLOCK);
  for (int i = 0; i < 4; i++)
    thread_yield ();
}
