/* S1: SIG_KILL to a thread that is no descendant is refused, and not sent. */

#include "tests/threads/tests.h"
#include "signal-harness.h"

static tid_t parent, sibling;
static bool has_attacked;

static void
attack (void)
{
  msg ("to a sibling: %d", call_kill (sibling, SIGNAL_KILL));
  msg ("to the parent: %d", call_kill (parent, SIGNAL_KILL));
  has_attacked = true;
  park ();
}

/* Not the tester, which must live to report a kill that was let through. */
static void
be_parent (void)
{
  parent = thread_tid ();
  sibling = spawn ("sibling", yield_forever);
  spawn ("attacker", attack);
  park ();
}

static void
tester (void)
{
  spawn ("parent", be_parent);
  while (!has_attacked)
    thread_yield ();
  settle ();
  msg ("the sibling is %s", state_of (sibling));
}

void
test_signal_kill_stranger (void)
{
  run_signal_test (tester);
}
