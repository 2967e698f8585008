/* Conversion, sorting and searching. Equal elements come out in the order that Pintos gives. */

#include <debug.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static int
by_initial (const void *a, const void *b)
{
  return *(const char *) a - *(const char *) b;
}

static int
by_sign (const void *a, const void *b, void *sign)
{
  return (*(const int *) a - *(const int *) b) * *(int *) sign;
}

int
main (void)
{
  ASSERT (atoi (" \t\n-12x") == -12 && atoi ("+7") == 7 && atoi ("+-7") == 0 && atoi ("") == 0);
  ASSERT (atoi ("-2147483648") == INT_MIN && atoi ("4294967301") == 5);

  char words[][3] = { "c1", "a1", "b1", "a2", "c2", "b2", "a3" };
  qsort (words, 7, sizeof *words, by_initial);
  for (int i = 0; i < 7; i++)
    puts (words[i]);
  ASSERT (bsearch ("b", words, 7, sizeof *words, by_initial) == words[3]);
  ASSERT (bsearch ("d", words, 7, sizeof *words, by_initial) == NULL);
  qsort (NULL, 0, 1, by_initial);

  int numbers[50], descending = -1;
  for (int i = 0; i < 50; i++)
    numbers[i] = i * 17 % 50;
  sort (numbers, 50, sizeof *numbers, by_sign, &descending);
  for (int i = 0; i < 50; i++)
    ASSERT (binary_search (&i, numbers, 50, sizeof *numbers, by_sign, &descending) == &numbers[49 - i]);
  return 0;
}
