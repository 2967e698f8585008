/* A linear congruential generator. */

#include <random.h>
#include <stdint.h>

static uint32_t state;

void
random_init (unsigned seed)
{
  state = seed;
}

void
random_bytes (void *buffer, size_t size)
{
  for (size_t i = 0; i < size; i++)
    {
      state = state * 1664525u + 1013904223u;
      ((uint8_t *) buffer)[i] = state >> 24;
    }
}

unsigned long
random_ulong (void)
{
  unsigned long value;
  random_bytes (&value, sizeof value);
  return value;
}
