/* The RC4 key stream, keyed with the four bytes of the seed, lowest first. Pintos gives the same numbers. */

#include <random.h>
#include <stdbool.h>
#include <stdint.h>

static uint8_t permutation[256];
static uint8_t counter, mixer;
static bool seeded;

/* Swaps two entries of the permutation, and returns their sum modulo 256. */
static uint8_t
exchange (uint8_t a, uint8_t b)
{
  uint8_t first = permutation[a], second = permutation[b];
  permutation[a] = second;
  permutation[b] = first;
  return first + second;
}

void
random_init (unsigned seed)
{
  for (int i = 0; i < 256; i++)
    permutation[i] = i;
  uint8_t partner = 0;
  for (int i = 0; i < 256; i++)
    exchange (i, partner += permutation[i] + (seed >> i % 4 * 8));
  counter = mixer = 0;
  seeded = true;
}

void
random_bytes (void *buffer, size_t size)
{
  if (!seeded)
    random_init (0);
  for (size_t i = 0; i < size; i++)
    {
      mixer += permutation[++counter];
      ((uint8_t *) buffer)[i] = permutation[exchange (counter, mixer)];
    }
}

unsigned long
random_ulong (void)
{
  unsigned long value;
  random_bytes (&value, sizeof value);
  return value;
}
