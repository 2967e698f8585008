#include "check.h"
#include <stdlib.h>

/* Each kind of store, on a page that nothing else writes. */
static struct
{
  char before[3 * 4096];
  int direct;
  char between[2 * 4096];
  unsigned field : 5;
  char after[2 * 4096];
} spread;

static int
use_large_frame (int value)
{
  char above[5 * 4096];
  int below = value;
  above[0] = value;
  return below + above[0];
}

static void
check_all (void)
{
  spread.direct += 1;
  spread.field += 2;
  spread.before[4096 * spread.direct] += 3;
  CHECK (spread.direct == 1 && spread.field == 2 && spread.before[4096] == 3);

  char *block = calloc (3, 4096);
  long long *straddling = (long long *) (((unsigned long) block + 2 * 4096) / 4096 * 4096 - 3);
  *straddling -= 1;
  CHECK (*straddling == -1 && use_large_frame (4) == 8);

  /* Memory grows under the running function. */
  char *huge = malloc (20 << 20), *last = huge + (20 << 20) - 1;
  *last = spread.direct++;
  CHECK (*last == 1 && spread.direct == 2 && *straddling == -1);
}
