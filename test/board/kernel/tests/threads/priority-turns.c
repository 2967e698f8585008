/* Threads of one priority take turns, first come, first served. */

#include "tests/threads/tests.h"
#include "threads/thread.h"

static char turns[10];
static int count;

static void
take_turns (void *aux UNUSED)
{
  for (int i = 0; i < 3; i++)
    {
      turns[count++] = thread_name ()[0];
      thread_yield ();
    }
}

void
test_priority_turns (void)
{
  thread_set_priority (PRI_DEFAULT + 2);
  thread_create ("a", PRI_DEFAULT + 1, take_turns, NULL);
  thread_create ("b", PRI_DEFAULT + 1, take_turns, NULL);
  thread_create ("c", PRI_DEFAULT + 1, take_turns, NULL);
  thread_set_priority (PRI_DEFAULT);
  msg ("the turns were %s", turns);
}
