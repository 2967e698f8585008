/* S6: a thread that runs past its lifetime is ended, and not sooner. The
   handler prints the lifetime. */

#include <string.h>
#include "tests/threads/tests.h"
#include "signal-harness.h"

#define LIFETIME 20

static void
spin (void)
{
  call_setlifetime (LIFETIME);
  intr_enable ();
  for (;;)
    barrier ();
}

static void
tester (void)
{
  int64_t start = timer_ticks ();
  int64_t late;
  tid_t victim;

  silence_children ();
  victim = spawn ("victim", spin);
  late = timer_ticks () + 3 * LIFETIME;
  while (strcmp (state_of (victim), "gone") && timer_ticks () < late)
    thread_yield ();
  if (timer_elapsed (start) < LIFETIME - 1)
    fail ("the victim was ended too soon");
  settle ();
  msg ("the victim is %s", state_of (victim));
}

void
test_signal_cpu_running (void)
{
  run_signal_test (tester);
}
