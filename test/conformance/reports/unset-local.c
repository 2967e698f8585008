/* A sum starts from a local that was never set.
   Expected: a warning at the first read, which names sum. */
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
void test_uninit (void) { int sum; for (int i = 0; i < 3; i++) sum += i; ASSERT (sum == 3); }
