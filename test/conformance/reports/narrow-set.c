/* Real solutions declare their sets as int8_t.
   Expected: it prints 7. */
#include <stdint.h>
#include "tests/threads/tests.h"
#include "threads/signal.h"

static struct { int8_t set; int8_t neighbour; } pair = {0, 7};

void
test_narrow_set (void)
{
  sigemptyset (&pair.set);
  msg ("%d", pair.neighbour);
}
