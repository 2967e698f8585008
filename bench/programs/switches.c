/* Two threads yield to each other: COUNT context switches. */

#include "threads/thread.h"

static void
take_turns (void *aux UNUSED)
{
  for (int i = 0; i < COUNT / 2; i++)
    thread_yield ();
}

void
test_switches (void)
{
  thread_create ("other", PRI_DEFAULT, take_turns, NULL);
  take_turns (NULL);
}
