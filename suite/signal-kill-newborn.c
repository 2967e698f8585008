/* D3: a child that is killed before its first run never runs. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static bool has_run;

static void
be_newborn (void *aux UNUSED)
{
  intr_disable ();
  has_run = true;
  yield_forever ();
}

static void
tester (void)
{
  tid_t victim;
  int tries;

  /* A kernel may let a new thread run inside thread_create(). */
  silence_children ();
  for (tries = 0; tries < 3; tries++)
    {
      has_run = false;
      victim = thread_create ("victim", PRI_DEFAULT, be_newborn, NULL);
      if (!has_run)
        break;
    }
  call_kill (victim, SIGNAL_KILL);
  settle ();
  msg ("the victim is %s", state_of (victim));
  msg ("it ran after it was killed: %s", yes_no (has_run && tries < 3));
}

void
test_signal_kill_newborn (void)
{
  run_signal_test (tester);
}
