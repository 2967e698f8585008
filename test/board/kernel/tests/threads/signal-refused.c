/* A call that is refused leaves interrupts on. */

#include "tests/threads/tests.h"
#include "threads/interrupt.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
report (const char *call, int result)
{
  msg ("%s returned %d, with interrupts %s", call, result, intr_enable () == INTR_ON ? "on" : "off");
}

void
test_signal_refused (void)
{
  sigset_t set, old;

  sigemptyset (&set);
  report ("kill", kill (99, SIG_KILL));
  report ("signal", signal (SIG_KILL, SIG_IGN));
  report ("sigprocmask", sigprocmask (42, &set, &old));
}
