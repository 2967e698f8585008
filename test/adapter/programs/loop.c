#include <stdio.h>
#include "twice.h"

int total;

static int
square (int number)
{
  int result = number * number; // square
  return result;
}

int
main (void)
{
  int steps = 0; // first

  // blank
  for (int i = 0; i < 6; i++)
    {
      total += square (i); // add
      if (i % 2) steps++; // odd
      printf ("total %d\n", total); // print
    }
  total = twice (total); // after
  return steps;
}
