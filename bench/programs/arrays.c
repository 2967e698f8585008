/* Loops over arrays, by index and by pointer: a sieve, a product of matrices and an insertion sort. */
#include <stdio.h>

#define SIEVE 100000
#define SIDE 64
#define ITEMS 1500

static char composite[SIEVE];
static int left[SIDE][SIDE], right[SIDE][SIDE], product[SIDE][SIDE];

static int
count_primes (void)
{
  int count = 0;
  for (int i = 0; i < SIEVE; i++)
    composite[i] = 0;
  for (int i = 2; i < SIEVE; i++)
    if (!composite[i])
      {
        count++;
        for (int j = 2 * i; j < SIEVE; j += i)
          composite[j] = 1;
      }
  return count;
}

static int
multiply (int seed)
{
  for (int i = 0; i < SIDE; i++)
    for (int j = 0; j < SIDE; j++)
      {
        left[i][j] = i + j + seed;
        right[i][j] = i - j;
      }
  for (int i = 0; i < SIDE; i++)
    for (int j = 0; j < SIDE; j++)
      {
        int sum = 0;
        for (int k = 0; k < SIDE; k++)
          sum += left[i][k] * right[k][j];
        product[i][j] = sum;
      }
  return product[seed % SIDE][3];
}

static void
sort (int *items, int count)
{
  for (int i = 1; i < count; i++)
    {
      int item = items[i], j = i;
      for (; j > 0 && items[j - 1] > item; j--)
        items[j] = items[j - 1];
      items[j] = item;
    }
}

static int
median (int seed)
{
  int items[ITEMS];
  for (int i = 0; i < ITEMS; i++)
    items[i] = (i * 7919 + seed) % 10007;
  sort (items, ITEMS);
  return items[ITEMS / 2];
}

int
main (void)
{
  unsigned sum = 0;
  for (int round = 0; round < 200; round++)
    sum += count_primes () + multiply (round) + median (round);
  printf ("%u\n", sum);
  return 0;
}
