/* A checksum looks one element past a static array, through a pointer. A course test does this, to no harm.
   Expected: "read just past the end of marks, which has 8 elements". */
#include <stdio.h>
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
#include "devices/timer.h"

static short marks[8];

static int
pairs (const short *p, int n)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += p[i] * p[i + 1];
  return sum;
}

void
test_read_one_past (void)
{
  msg ("%d", pairs (marks, 8));
}
