/* Two threads yield to each other, for ever. */

#include "threads/thread.h"

static void
take_turns (void *aux UNUSED)
{
  for (;;)
    thread_yield ();
}

void
test_switches (void)
{
  thread_create ("other", PRI_DEFAULT, take_turns, NULL);
  take_turns (NULL);
}
