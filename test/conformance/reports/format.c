/* Formats that do not fit their arguments.
   Expected: two warnings from the compiler. */
#include "tests/threads/tests.h"
#include "threads/thread.h"
#include "threads/synch.h"
#include "devices/timer.h"
void test_format (void) { msg ("%d %d", timer_ticks (), 5); msg ("%d %s"); }
