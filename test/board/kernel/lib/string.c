/* Bytes and strings. */

#include <stdint.h>
#include <string.h>

/* Fills a word at a time where it can, because whole pages are filled often. */
void *
memset (void *memory, int byte, size_t size)
{
  uint32_t word = (uint8_t) byte * 0x01010101u;
  size_t words = (uintptr_t) memory % 4 == 0 ? size / 4 : 0;

  for (size_t i = 0; i < words; i++)
    ((uint32_t *) memory)[i] = word;
  for (size_t i = words * 4; i < size; i++)
    ((uint8_t *) memory)[i] = byte;
  return memory;
}

void *
memcpy (void *to, const void *from, size_t size)
{
  for (size_t i = 0; i < size; i++)
    ((char *) to)[i] = ((const char *) from)[i];
  return to;
}

int
memcmp (const void *a, const void *b, size_t size)
{
  int difference = 0;

  for (size_t i = 0; i < size && difference == 0; i++)
    difference = ((const uint8_t *) a)[i] - ((const uint8_t *) b)[i];
  return difference;
}

size_t
strlen (const char *text)
{
  size_t length = 0;

  while (text[length] != '\0')
    length++;
  return length;
}

int
strcmp (const char *a, const char *b)
{
  return memcmp (a, b, strlen (a) + 1);
}

char *
strchr (const char *text, int wanted)
{
  for (; *text != (char) wanted; text++)
    if (*text == '\0')
      return NULL;
  return (char *) text;
}

size_t
strlcpy (char *to, const char *from, size_t size)
{
  size_t length = strlen (from);

  if (size > 0)
    {
      size_t kept = length < size ? length : size - 1;
      memcpy (to, from, kept);
      to[kept] = '\0';
    }
  return length;
}
