#include <string.h>
#include "tests/threads/tests.h"
#include "threads/thread.h"

static void
scribble (void *place)
{
  *(int *) ((char *) place + 8) = 3; // thread
}

void
test_overrun (void)
{
  int count = 0;
  char text[8];
  count = 1; // plain
  memset (text, 2, 9); // memset
  strlcpy (text, "123456789", 10); // strlcpy
  thread_create ("other", PRI_DEFAULT, scribble, text);
  thread_yield ();
  msg ("%d", count);
}
