/* SIG_CHLD: a parent hears of each child's end, and counts its children.

   The kernel raises the signal when a child ends.  The handler runs when the
   parent is next picked to run.  Two children that end before then give one
   signal, from the later of them, but both deaths are counted. */

#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
child (void *aux UNUSED)
{
  msg ("%s ends", thread_name ());
}

void
test_sig_chld (void)
{
  thread_create ("first", PRI_DEFAULT, child, NULL);
  thread_yield ();
  msg ("one child, one signal");

  thread_create ("second", PRI_DEFAULT, child, NULL);
  thread_create ("third", PRI_DEFAULT, child, NULL);
  thread_yield ();
  msg ("two more children, one merged signal");
}
