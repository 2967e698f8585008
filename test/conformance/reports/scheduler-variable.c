/* Berkeley CS162 tests begin by asserting which scheduler runs; its threads/thread.h declares the names.
   Expected: it runs, under the scheduler that Make.tests gives it with -sched=; or a note says that the name is one course's. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

void
test_scheduler_variable (void)
{
  ASSERT (SCHED_PRIO == active_sched_policy);
  pass ();
}
