/* The corners of C that the front end rewrites into simpler trees. Each check holds under `gcc -m32`. */

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#define CHECK(CONDITION) ((CONDITION) ? (void) 0 : (void) printf ("line %d: %s\n", __LINE__, #CONDITION))

struct point { int x, y; };
struct flags { unsigned low : 3; int sign : 4; _Bool on : 1; long long wide : 40; };
struct packet { char size; union { short word; struct { char a, b; }; }; int tail[]; };

static struct packet packet = { 2, .b = 1, { 10, 20 } };
static int neighbour = 7;
static int *literal = (int[]) { 4, 5, 6 } + 1;
static int calls;

static int next (void) { return ++calls; }
static struct point flip (struct point p) { return (struct point) { p.y, p.x }; }
static int old_style (c, p) char c; int *p; { return c + *p; }

static long long
total (const char *kinds, ...)
{
  va_list args, again;
  long long sum = 0;
  va_start (args, kinds);
  va_copy (again, args);
  for (; *kinds; kinds++)
    sum += *kinds == 'i' ? va_arg (args, int) : *kinds == 'l' ? va_arg (args, long long) : va_arg (args, struct point).y;
  sum += va_arg (again, int);
  va_end (again);
  va_end (args);
  return sum;
}

static int
trace (int n, int matrix[n][n])
{
  int sum = 0;
  for (int (*row)[n] = matrix; row < matrix + n; row++)
    sum += (*row)[row - matrix];
  return sum + sizeof *matrix;
}

static void
check_arrays (int n)
{
  typedef int row[n];
  int matrix[n][n];
  n++;
  for (int i = 0; i < 9; i++)
    matrix[i / 3][i % 3] = i;
  CHECK (sizeof (row) == 12 && sizeof matrix == 36 && sizeof (char[n][2]) == 8);
  CHECK (trace (3, matrix) == 24);
  CHECK (((int (*)[n]) matrix)[1][1] == 5);
}

static void
check_initializers (void)
{
  calls = 0;
  int same[] = { [0 ... 2] = next (), 9, [1] = 5 };
  struct point p = { 1, 2 }, points[3] = { p, 3, 4, [0].y = 8, [0] = { 6 } };
  char text[2][4] = { "abc", [1][1] = 'x' };
  CHECK (calls == 1 && same[0] == 1 && same[1] == 5 && same[2] == 1 && same[3] == 9);
  CHECK (points[0].x == 6 && points[0].y == 0 && points[1].y == 4 && points[2].x == 0);
  CHECK (text[0][2] == 'c' && text[1][0] == 0 && text[1][1] == 'x');
  CHECK (packet.word == 256 && packet.tail[1] == 20 && neighbour == 7 && literal[1] == 6);
}

static void
check_operators (void)
{
  struct flags f = { 7, -8, 2, -1 };
  unsigned char byte = 200;
  __auto_type p = &byte;
  calls = 0;
  CHECK ((next () ?: 9) == 1 && calls == 1);
  CHECK (f.low - 8 < 0 && f.low++ == 7 && f.low == 0 && (f.sign -= 1) == 7 && f.on && f.wide == -1);
  CHECK ((*p += 100) == 44 && (byte <<= 4LL) == 192 && (byte /= -1) == 64);
  CHECK (flip (flip ((struct point) { 1, 2 })).y == 2 && (1 ? flip ((struct point) { 3 }) : flip ((struct point) {})).y == 3);
  CHECK (({ typeof (byte) copy = byte; copy + 1; }) == 65);
  CHECK (offsetof (struct packet, tail[calls]) == 8);
  CHECK (old_style (257, &neighbour) == 8);
  CHECK (total ("ilp", 1, 1LL << 40, (struct point) { 0, 3 }) == (1LL << 40) + 5);
  CHECK (__builtin_popcount (byte - 1) == 6 && __builtin_clz (byte) == 25 && __builtin_ctzll (1LL << 40) == 40);
  CHECK (__builtin_ffs (byte) == 7 && __builtin_bswap64 (0x0102030405060780) == 0x8007060504030201);
}

static int
classify (int n)
{
  int steps = 0;
  switch (n)
    {
    case -5 ... -1:
      goto done;
    default:
      while (n-- > 0)
        {
          steps++;
        case 0:
          steps += 10;
        }
    }
done:
  return steps;
}

int
main (void)
{
  check_arrays (3);
  check_initializers ();
  check_operators ();
  CHECK (classify (-2) == 0 && classify (0) == 10 && classify (2) == 22);
  printf ("%s is done\n", __func__);
}
