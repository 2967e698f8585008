/* The course's driver; the student's part is ferry.c, beside it.
   Expected: ferry.c is linked, or named in a note; ferry.c alone is said to hold no test. */
#include "tests/threads/tests.h"
#include "ferry.h"

void
test_ferry_test (void)
{
  ferry_open ();
  pass ();
}
