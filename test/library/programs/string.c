/* The calls of string.h and ctype.h that Pintos has. */

#include <ctype.h>
#include <debug.h>
#include <stdio.h>
#include <string.h>

static void
check_blocks (void)
{
  char text[] = "abcdef";
  ASSERT (memmove (text + 1, text, 4) && !strcmp (text, "aabcdf"));
  ASSERT (memmove (text, text + 2, 4) && !strcmp (text, "bcdfdf"));
  ASSERT (memcpy (text, "xy", 2) == text && memset (text + 2, 'z' + 256, 2) && !strcmp (text, "xyzzdf"));
  ASSERT (memchr (text, 'z', 6) == text + 2 && memchr (text, 'z', 2) == NULL);
  ASSERT (memcmp ("a\0b", "a\0\xff", 3) == -1 && memcmp ("ab", "ac", 1) == 0);
  ASSERT (memcpy (NULL, NULL, 0) == NULL && memset (NULL, 0, 0) == NULL && memcmp (NULL, NULL, 0) == 0);
}

static void
check_searches (void)
{
  const char *text = "one two \xe9";
  ASSERT (strlen (text) == 9 && strnlen (text, 4) == 4 && strnlen (text, -1) == 9);
  ASSERT (strcmp ("ab", "abc") == -1 && strcmp ("\xe9", "z") == 1 && strcmp ("", "") == 0);
  ASSERT (strchr (text, 'o') == text && strchr (text, '\xe9') == text + 8 && strchr (text, 0) == text + 9);
  ASSERT (strrchr (text, 'o') == text + 6 && strrchr (text, 'x') == NULL);
  ASSERT (strstr (text, "two") == text + 4 && strstr (text, "") == text && strstr ("a", "ab") == NULL);
  ASSERT (strpbrk (text, "wt") == text + 4 && strpbrk (text, "xyz") == NULL);
  ASSERT (strspn (text, "eno") == 3 && strcspn (text, "w") == 5 && strcspn (text, "") == 9);
}

static void
check_copies (void)
{
  char buffer[6] = "keep";
  ASSERT (strlcpy (buffer, "abc", 0) == 3 && !strcmp (buffer, "keep"));
  ASSERT (strlcpy (buffer, "abcdefg", 4) == 7 && !strcmp (buffer, "abc"));
  ASSERT (strlcat (buffer, "xyz", 2) == 6 && !strcmp (buffer, "abc"));
  ASSERT (strlcat (buffer, "xyz", sizeof buffer) == 6 && !strcmp (buffer, "abcxy"));
}

static void
print_tokens (void)
{
  char line[] = ",, ls  -l,x", *rest;
  for (char *token = strtok_r (line, ", ", &rest); token; token = strtok_r (NULL, ", ", &rest))
    printf ("<%s>", token);
  printf ("\n");
  ASSERT (strtok_r (NULL, ", ", &rest) == NULL);
}

#define PRINT_CLASS(TEST) print_class (#TEST, TEST)

static void
print_class (const char *name, int (*test) (int))
{
  printf ("%s", name);
  for (int c = -1; c < 256; c++)
    if (test (c) && !test (c - 1))
      printf (" %d", c);
    else if (test (c) && !test (c + 1))
      printf ("-%d", c);
  printf ("\n");
}

int
main (void)
{
  check_blocks ();
  check_searches ();
  check_copies ();
  print_tokens ();

  PRINT_CLASS (islower), PRINT_CLASS (isupper), PRINT_CLASS (isalpha), PRINT_CLASS (isdigit), PRINT_CLASS (isalnum);
  PRINT_CLASS (isxdigit), PRINT_CLASS (isspace), PRINT_CLASS (isblank), PRINT_CLASS (isgraph), PRINT_CLASS (isprint);
  PRINT_CLASS (iscntrl), PRINT_CLASS (isascii), PRINT_CLASS (ispunct);
  ASSERT (toupper ('a') == 'A' && toupper ('{') == '{' && tolower ('Z') == 'z' && tolower (-1) == -1);
  return 0;
}
