/* devices/timer.h is not included, so timer_sleep gets 32 bits where it reads 64, and the rest is old stack.
   Expected: the report says that the missing header made an int go where an int64_t is read. */
#include "tests/threads/tests.h"

static void
note (int a, int b, int c)
{
  msg ("%d", a + b + c);
}

void
test_sleep_undeclared (void)
{
  note (70000, 70000, 70000);
  timer_sleep (3);
  pass ();
}
