/* gcc's built-in functions that count and swap bits. The front end knows their prototypes. */

int
__builtin_popcountll (unsigned long long bits)
{
  int count = 0;
  for (; bits != 0; bits &= bits - 1)
    count++;
  return count;
}

int
__builtin_clzll (unsigned long long bits)
{
  int count = 64;
  for (; bits != 0; bits >>= 1)
    count--;
  return count;
}

int
__builtin_ctzll (unsigned long long bits)
{
  return __builtin_popcountll ((bits & -bits) - 1);
}

int
__builtin_ffsll (unsigned long long bits)
{
  return bits == 0 ? 0 : __builtin_ctzll (bits) + 1;
}

int
__builtin_popcount (unsigned bits)
{
  return __builtin_popcountll (bits);
}

int
__builtin_clz (unsigned bits)
{
  return __builtin_clzll (bits) - 32;
}

int
__builtin_ctz (unsigned bits)
{
  return __builtin_popcount ((bits & -bits) - 1);
}

int
__builtin_ffs (unsigned bits)
{
  return __builtin_ffsll (bits);
}

unsigned short
__builtin_bswap16 (unsigned short bytes)
{
  return bytes << 8 | bytes >> 8;
}

unsigned
__builtin_bswap32 (unsigned bytes)
{
  return (unsigned) __builtin_bswap16 (bytes) << 16 | __builtin_bswap16 (bytes >> 16);
}

unsigned long long
__builtin_bswap64 (unsigned long long bytes)
{
  return (unsigned long long) __builtin_bswap32 (bytes) << 32 | __builtin_bswap32 (bytes >> 32);
}
