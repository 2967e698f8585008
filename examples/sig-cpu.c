/* SIG_CPU: the kernel ends a thread that outlives its lifetime.

   A thread's age counts from its creation.  The signal is raised at the first
   tick past the limit, and is delivered when the thread is next picked. */

#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
spinner (void *aux UNUSED)
{
  setlifetime (10);
  msg ("spinner has 10 ticks to live, and never stops by itself");
  for (;;)
    continue;
}

void
test_sig_cpu (void)
{
  thread_create ("spinner", PRI_DEFAULT, spinner, NULL);
  timer_sleep (20);
  msg ("main has slept for 20 ticks");
}
