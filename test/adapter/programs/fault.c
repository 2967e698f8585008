#include <stdio.h>

static int value = 7;
static int *pointer = &value;

static void
forget (void)
{
  pointer = NULL;
}

int
main (void)
{
  printf ("%d\n", *pointer);
  forget ();
  printf ("%d\n", *pointer); // crash
  return 0;
}
