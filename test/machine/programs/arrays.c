#include "check.h"
#include <stdlib.h>
#include <string.h>

static int grid[3][4] = { { 1, 2 }, [2] = { [3] = 9 } };
static int *corner = &grid[2][3];
static const char *const names[] = { "zero", "one" + 1 };
static struct
{
  int count;
  short items[];
} flexible = { 2, { 7, 8 } };

static void
check_pointers (void)
{
  CHECK (*corner == 9 && corner - grid[0] == 11 && &grid[3] - grid == 3);
  CHECK (1[grid[0]] == 2 && *(*(grid + 2) + 3) == 9 && (&grid)[0][2][3] == 9);
  CHECK (strcmp (names[1], "ne") == 0 && "abc"[1] == 'b');
  CHECK (flexible.items[1] == 8);

  char text[8] = "ab", exact[2] = "cd";
  char *at = text;
  *at++ += 1;
  CHECK (text[0] == 'b' && *at == 'b' && text[7] == 0 && exact[1] == 'd');
  *(int *) (text + 1) = 0x64636261;
  CHECK (strcmp (text, "babcd") == 0);

  struct
  {
    int count;
    char last[1];
  } *old_style = malloc (sizeof *old_style + 8);
  old_style->last[8] = 3;
  CHECK (old_style->last[8] == 3);
  free (old_style);
}

static int
trace (int side, int matrix[side][side])
{
  int sum = 0;
  for (int i = 0; i < side; i++)
    sum += matrix[i][i];
  return sum;
}

static void
check_variable_lengths (int side)
{
  int matrix[side][side], (*row)[side] = matrix;
  char after[side];
  memset (after, 1, sizeof after);
  for (int i = 0; i < side; i++, row++)
    for (int j = 0; j < side; j++)
      (*row)[j] = i * j;
  CHECK (sizeof matrix == 36 && row - matrix == 3 && trace (side, matrix) == 5 && after[0] == 1);

  /* These would need more than the whole stack if leaving a scope did not give its array back. */
  int rounds = 0;
  while (rounds++ < 20)
    {
      char large[side * 100000];
      large[0] = 1;
      if (large[0])
        continue;
    }
again:;
  char large[side * 100000];
  large[0] = --rounds;
  if (large[0] > 0)
    goto again;
  CHECK (matrix[2][2] == 4);
}

static void
check_literals (void)
{
  for (int i = 0; i < 2; i++)
    {
      int *fresh = (int[3]){ i, 4 };
      CHECK (fresh[0] == i && fresh[1]++ == 4 && fresh[2]++ == 0);
    }
}

static void
check_all (void)
{
  check_pointers ();
  check_variable_lengths (3);
  check_literals ();
}
