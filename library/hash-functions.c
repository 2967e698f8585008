/* The 32-bit Fowler-Noll-Vo hash, FNV-1. */

#include <hash.h>
#include <string.h>

#define OFFSET_BASIS 0x811c9dc5u
#define PRIME 0x01000193u

unsigned
hash_bytes (const void *bytes, size_t size)
{
  unsigned hash = OFFSET_BASIS;
  for (size_t i = 0; i < size; i++)
    hash = hash * PRIME ^ ((const uint8_t *) bytes)[i];
  return hash;
}

unsigned
hash_string (const char *string)
{
  return hash_bytes (string, strlen (string));
}

unsigned
hash_int (int value)
{
  return hash_bytes (&value, sizeof value);
}
