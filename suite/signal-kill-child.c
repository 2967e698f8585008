/* D3: SIG_KILL prints a message and ends the receiver, which runs no further
   statement. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static int turns;

static void
count_turns (void)
{
  for (;;)
    {
      turns++;
      thread_yield ();
    }
}

static void
tester (void)
{
  tid_t victim = spawn ("victim", count_turns);
  int result;

  silence_children ();
  turns = 0;
  result = call_kill (victim, SIGNAL_KILL);
  settle ();
  msg ("the victim is %s, after %d more turns", state_of (victim), turns);
  msg ("kill returned %d", result);
}

void
test_signal_kill_child (void)
{
  run_signal_test (tester);
}
