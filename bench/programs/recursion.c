/* Recursive calls: Fibonacci numbers, the Takeuchi function and the towers of Hanoi. */
#include <stdio.h>

static int
fibonacci (int n)
{
  if (n < 2)
    return n;
  return fibonacci (n - 1) + fibonacci (n - 2);
}

static int
takeuchi (int x, int y, int z)
{
  if (y >= x)
    return z;
  return takeuchi (takeuchi (x - 1, y, z), takeuchi (y - 1, z, x), takeuchi (z - 1, x, y));
}

static void
hanoi (int disks, int from, int to, int *moves)
{
  if (disks == 0)
    return;
  hanoi (disks - 1, from, 3 - from - to, moves);
  ++*moves;
  hanoi (disks - 1, 3 - from - to, to, moves);
}

int
main (void)
{
  int moves = 0;
  hanoi (23, 0, 2, &moves);
  printf ("%d\n", fibonacci (35) + takeuchi (28, 18, 9) + moves);
  return 0;
}
