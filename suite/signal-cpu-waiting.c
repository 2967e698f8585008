/* S6: the time that a thread waits counts towards its lifetime. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

#define LIFETIME 20

static struct semaphore gate;

static void
wait_at_gate (void)
{
  call_setlifetime (LIFETIME);
  sema_down (&gate);
  yield_forever ();
}

static void
tester (void)
{
  int64_t start;
  tid_t victim;

  sema_init (&gate, 0);
  silence_children ();
  victim = spawn ("victim", wait_at_gate);
  start = timer_ticks ();
  while (timer_elapsed (start) < 2 * LIFETIME)
    thread_yield ();
  sema_up (&gate);
  settle ();
  msg ("the victim is %s", state_of (victim));
}

void
test_signal_cpu_waiting (void)
{
  run_signal_test (tester);
}
