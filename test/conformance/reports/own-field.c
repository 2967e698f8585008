/* A test reads a field, and calls a function, that its author added to their own kernel.
   Expected: the note offers -D creator=parent; the function gets the same kind of note as the field. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

int live_threads (void);

void
test_own_field (void)
{
  msg ("made by %d, one of %d", thread_current ()->creator, live_threads ());
}
