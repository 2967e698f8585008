/* The standard C that Pintos lacks, forbids or does otherwise. */

#include <assert.h>
#include <iso646.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static_assert (alignof (int) == 4 and sizeof (wchar_t) == 4, "i386");

static int
format_into (char *buffer, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  int length = vsprintf (buffer, format, args);
  va_end (args);
  return length;
}

int
main (void)
{
  char text[12];
  assert (strcpy (text, "abc") == text and strcat (text, "de") == text and strncat (text, "fghij", 2) == text);
  assert (not strcmp (text, "abcdefg") and strrchr (text, 0) == text + 7);
  assert (strncpy (text, "xyz", 2) == text and not strcmp (text, "xycdefg"));
  assert (strncpy (text, "q", 4) == text and not memcmp (text, "q\0\0\0efg", 8));
  assert (strncmp ("abc", "abd", 2) == 0 and strncmp ("abc", "abd", 3) < 0 and strncmp ("a", "a", 9) == 0);
  assert (sprintf (text, "%03d", 7) == 3 and format_into (text + 3, "%s", "up") == 2 and not strcmp (text, "007up"));
  assert (memmove (text, text + 1, 3) == text);
  assert (abs (-3) == 3 and abs (3) == 3);
  exit (EXIT_SUCCESS);
}
