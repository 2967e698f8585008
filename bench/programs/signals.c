/* Two threads signal each other and yield, for ever: each signal is sent, switched for and delivered. */
// pintoscope: --no-signal-messages

#include "threads/signal.h"
#include "threads/thread.h"

static void
take_turns (void *other)
{
  for (;;)
    {
      kill ((tid_t) other, SIG_USER);
      thread_yield ();
    }
}

void
test_signals (void)
{
  tid_t other = thread_create ("other", PRI_DEFAULT, take_turns, (void *) thread_tid ());
  take_turns ((void *) other);
}
