/* Numbers from text. */

#include <stdlib.h>

int
atoi (const char *text)
{
  unsigned value = 0;

  for (const char *digit = text + (*text == '-'); *digit >= '0' && *digit <= '9'; digit++)
    value = value * 10 + (*digit - '0');
  return *text == '-' ? -value : value;
}
