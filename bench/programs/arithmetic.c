/* Integer arithmetic in tight loops: a random number generator, Collatz sequences and Euclid's algorithm. */
#include <stdio.h>

static unsigned
mix (int rounds)
{
  unsigned state = 1, sum = 0;
  for (int i = 0; i < rounds; i++)
    {
      state = state * 1664525 + 1013904223;
      sum += (state >> 16) ^ (i % 7);
    }
  return sum;
}

static unsigned
collatz_steps (unsigned limit)
{
  unsigned steps = 0;
  for (unsigned start = 1; start < limit; start++)
    for (unsigned n = start; n != 1; steps++)
      n = n & 1 ? 3 * n + 1 : n / 2;
  return steps;
}

static unsigned
sum_of_divisors (int limit)
{
  unsigned sum = 0;
  for (int i = 1; i < limit; i++)
    {
      int a = i, b = limit - 1;
      while (b != 0)
        {
          int rest = a % b;
          a = b;
          b = rest;
        }
      sum += a;
    }
  return sum;
}

int
main (void)
{
  printf ("%u\n", mix (60000000) + collatz_steps (100000) + sum_of_divisors (1000000));
  return 0;
}
