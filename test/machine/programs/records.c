#include "check.h"

struct point
{
  short x;
  long long y;
};

static struct point
moved (struct point point, int by)
{
  point.x += by;
  point.y += by;
  return point;
}

static struct point
swapped (const struct point *point)
{
  return (struct point){ .y = point->x, .x = point->y };
}

struct row
{
  int cells[40];
};

static struct row
doubled (struct row row)
{
  for (int i = 0; i < 40; i++)
    row.cells[i] *= 2;
  return row;
}

static void
check_values (void)
{
  struct point a = { 1, 2 }, b, c;
  c = b = moved (moved (a, 10), 100);
  CHECK (a.x == 1 && b.x == 111 && c.y == 112);
  a = swapped (&a);
  CHECK (a.x == 2 && a.y == 1);
  CHECK (moved (a, 1).x + moved (a, 2).x == 7);
  CHECK ((a.x > 1 ? b : a).y == 112 && (a.x = 0, a).x == 0);
  CHECK (({ struct point d = { 8 }; d; }).x == 8);

  struct row row = { { [39] = 3, [1 ... 2] = 5 } };
  CHECK (doubled (doubled (row)).cells[39] == 12 && row.cells[2] == 5 && row.cells[3] == 0);
}

struct __attribute__ ((packed)) fields
{
  unsigned low : 3;
  int straddling : 31;
  long long wide : 62;
  _Bool flag : 1;
  int whole;
};

static struct fields preset = { 5, -2, -3, 1, 9 };

static void
check_bit_fields (void)
{
  struct fields own = preset, *fields = &own;
  CHECK (sizeof own == 17);
  CHECK (own.low == 5 && own.straddling == -2 && own.wide == -3 && own.flag && own.whole == 9);
  CHECK ((fields->low = 9) == 1 && fields->low-- == 1 && --fields->low == 7);
  CHECK (fields->low - 8 < 0);
  fields->straddling = 0x3fffffff;
  fields->wide = 0x123456789abcdefll;
  CHECK (own.low == 7 && own.straddling == 0x3fffffff && own.wide == 0x123456789abcdefll && own.flag);
}

static void
check_unions (void)
{
  struct
  {
    char tag;
    union
    {
      unsigned word;
      unsigned char bytes[4];
      struct
      {
        short first, second;
      };
    };
  } value = { .word = 0xfffe0201 };
  CHECK (value.tag == 0 && value.bytes[0] == 1 && value.first == 0x201 && value.second == -2);
}

static void
check_all (void)
{
  check_values ();
  check_bit_fields ();
  check_unions ();
}
