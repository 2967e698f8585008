#include "check.h"
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

struct pair
{
  char first;
  int second;
};

static long long
sum (const char *kinds, ...)
{
  va_list args, again;
  long long total = 0;
  va_start (args, kinds);
  va_copy (again, args);
  for (; *kinds; kinds++)
    total += *kinds == 'l'   ? va_arg (args, long long)
             : *kinds == 'p' ? va_arg (args, struct pair).second
                             : va_arg (args, int);
  total += va_arg (again, int);
  va_end (again);
  va_end (args);
  return total;
}

static int old_style (small, text)
char small;
char *text;
{
  return small + *text;
}

static int
next_number (void)
{
  static int number = 10;
  return number++;
}

static int
depth (int levels)
{
  return levels == 0 ? 0 : 1 + depth (levels - 1);
}

static int
descending (const void *a, const void *b)
{
  return *(const int *) b - *(const int *) a;
}

static int (*pick (int which)) (int)
{
  static int (*const table[]) (int) = { 0, depth };
  return table[which];
}

#define KIND(value) _Generic ((value), char: 1, int: 2, long long: 3, default: 0)

static void
check_all (void)
{
  CHECK (sum ("ilpi", 1, 1ll << 40, (struct pair){ 0, 20 }, (char) -3) == (1ll << 40) + 19);
  CHECK (old_style (257, "a") == 98);
  CHECK (next_number () == 10 && next_number () == 11);
  CHECK (depth (600) == 600);
  CHECK (pick (0) == 0 && (**pick (1)) (3) == 3);

  size_t (*length) (const char *) = strlen;
  CHECK (length ("four") == 4 && length (__func__) == 9);

  int numbers[] = { 2, 9, 4 };
  qsort (numbers, 3, sizeof *numbers, descending);
  CHECK (numbers[0] == 9 && numbers[2] == 2);

  __typeof__ (sum ("")) wide = 0;
  _Alignas (16) char aligned = 0;
  CHECK (KIND (wide) == 3 && KIND (aligned) == 1 && KIND (+aligned) == 2 && (unsigned) &aligned % 16 == 0);
}
