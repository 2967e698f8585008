/* A test whose sizes come from the kernel command line, as in the St Petersburg Polytechnic tree.
   Expected: a way to pass 2 and 3; at least, the first message says that the function is there but takes arguments. */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

void
test_takes_arguments (unsigned cooks, unsigned pans)
{
  msg ("%u cooks share %u pans", cooks, pans);
}
