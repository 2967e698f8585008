/* The functions that gcc calls for / and % on 64 bits. */

#include <stdint.h>

/* Long division, one bit at a time. */
uint64_t
__udivdi3 (uint64_t dividend, uint64_t divisor)
{
  uint64_t quotient = 0;

  if ((dividend | divisor) >> 32 == 0)
    return (uint32_t) dividend / (uint32_t) divisor;
  for (int bit = 63; bit >= 0; bit--)
    if (dividend >> bit >= divisor)
      {
        dividend -= divisor << bit;
        quotient |= 1ULL << bit;
      }
  return quotient;
}

uint64_t
__umoddi3 (uint64_t dividend, uint64_t divisor)
{
  return dividend - __udivdi3 (dividend, divisor) * divisor;
}

static uint64_t
magnitude (int64_t value)
{
  return value < 0 ? -(uint64_t) value : (uint64_t) value;
}

int64_t
__divdi3 (int64_t dividend, int64_t divisor)
{
  uint64_t quotient = __udivdi3 (magnitude (dividend), magnitude (divisor));
  return (dividend < 0) != (divisor < 0) ? -quotient : quotient;
}

int64_t
__moddi3 (int64_t dividend, int64_t divisor)
{
  return dividend - __divdi3 (dividend, divisor) * divisor;
}
