#include "check.h"

static int
classify (long long value)
{
  switch (value)
    {
    case -1:
      return 1;
    default:
      return 2;
    case 0xffffffffll:
      return 3;
    case 10 ... 19:
      value = 0;
    case 0:
      return 4 + value;
    }
}

/* Duff's device: cases within a loop. */
static int
count_unrolled (int count)
{
  int done = 0, rounds = (count + 2) / 3;
  switch (count % 3)
    {
    case 0:
      do
        {
          done++;
        case 2:
          done++;
        case 1:
          done++;
        }
      while (--rounds > 0);
    }
  return done;
}

static void
check_jumps (void)
{
  int sum = 0, i = 5;
  goto inside;
  for (i = 0; i < 8; i++)
    {
      sum += 100;
    inside:
      switch (i)
        {
        case 6:
          continue;
        case 7:
          break;
        }
      sum += i;
    }
  CHECK (sum == 212);

  int rounds = 0;
again:
  {
    int scratch[2] = { 1, 2 };
    rounds += scratch[0];
  }
  int kept;
  if (rounds == 1)
    {
      kept = 42;
      goto again;
    }
  CHECK (kept == 42);
}

static int calls;

static int
counted (int value)
{
  calls++;
  return value;
}

static void
check_short_circuits (void)
{
  CHECK ((counted (0) && counted (1)) == 0 && calls == 1);
  CHECK ((counted (2) || counted (1)) == 1 && calls == 2);
  CHECK ((counted (0) ? counted (1) : counted (0) ? 5 : counted (6)) == 6 && calls == 5);
  CHECK ((counted (7) ?: 1) == 7 && calls == 6);
  calls ? (void) counted (0) : (void) 0;
  CHECK ((counted (1), calls) == 8);
}

static int
leave_from_expression (int limit)
{
  int sum = 0;
  for (int i = 0;; i++)
    sum += 1 + ({
             if (i == 1)
               continue;
             if (i == limit)
               return sum;
             i;
           });
}

static void
check_all (void)
{
  CHECK (classify (-1) == 1 && classify (0xffffffffll) == 3 && classify (15) == 4 && classify (20) == 2);
  for (int count = 1; count < 8; count++)
    CHECK (count_unrolled (count) == count);
  check_jumps ();
  check_short_circuits ();
  CHECK (leave_from_expression (4) == 8);
  CHECK (({ int a = 1; a; }) + ({ int b = 20; b; }) == 21);
}
