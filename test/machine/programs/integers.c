#include "check.h"

static void
check_conversions (void)
{
  int big = 0x1234f688;
  CHECK ((char) big == -120);
  CHECK ((unsigned char) big == 136);
  CHECK ((short) big == -2424);
  CHECK ((unsigned short) big == 63112);
  CHECK ((_Bool) 256 == 1);

  unsigned char byte = 255;
  CHECK (byte + 1 == 256);
  CHECK (++byte == 0);
  CHECK ((byte -= 2) == 254);
  signed char small = 127;
  CHECK (small++ == 127 && small == -128);
  _Bool flag = 0;
  flag--;
  flag += 2;
  CHECK (flag == 1);

  int minus_one = -1;
  unsigned one = 1;
  CHECK (minus_one > one);
  CHECK (minus_one < (long long) one);
}

static void
check_arithmetic (void)
{
  int a = -7, b = 2;
  CHECK (a / b == -3 && a % b == -1 && a >> 1 == -4);
  unsigned u = 0xfffffff9u, v = 2;
  CHECK (u / v == 0x7ffffffcu && u % v == 1 && u >> 1 == 0x7ffffffcu);
  CHECK (u * u == 49 && -u == 7 && ~u == 6);
  CHECK (u + 7 == 0 && v - 3 == 0xffffffffu && v << 30 == 0x80000000u);
  CHECK ((a & 0xff) == 0xf9 && (a | 6) == -1 && (a ^ -1) == 6);
  CHECK (!a == 0 && !!a == 1 && - -a == a);
}

static void
check_64_bits (void)
{
  unsigned long long word = 0xffffffffu, all = -1;
  CHECK (word + 1 == 0x100000000ull && 0x100000000ull - word == 1);
  CHECK (word * word == 0xfffffffe00000001ull && all * all == 1);
  CHECK (all / 10 == 1844674407370955161ull && all % 10 == 5);
  CHECK (all > word && (_Bool) (word + 1));

  long long negative = -5000000000ll, least = -0x7fffffffffffffffll - 1;
  CHECK (negative / 7 == -714285714 && negative % 7 == -2);
  CHECK (least / 3 == -3074457345618258602ll && least % 3 == -2);
  CHECK (negative < -1 && negative > least && -negative == 5000000000ll);
  CHECK ((int) negative == -705032704);

  for (int count = 0; count < 64; count++)
    {
      CHECK ((1ull << count) >> count == 1);
      CHECK (least >> count == (long long) ~(all >> count >> 1));
    }

  long long table[3] = { 1, negative, least };
  for (long long *entry = table + 1; entry < table + 2; entry++)
    CHECK (*entry == negative && (*entry <<= 1) == 2 * negative && entry[1] == least);
}

static void
check_all (void)
{
  check_conversions ();
  check_arithmetic ();
  check_64_bits ();
}
