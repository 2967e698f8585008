#include <stdio.h>

#define CHECK(condition) ((condition) ? 0 : printf ("line %d: %s\n", __LINE__, #condition))

static void check_all (void);

int
main (void)
{
  check_all ();
  printf ("done\n");
}
