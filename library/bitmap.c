/* Bitmaps. The bits follow their header in one block, lowest bit of each byte first. */

#include <bitmap.h>
#include <stdio.h>
#include <string.h>
#include "pintoscope/kernel.h"
#include "threads/interrupt.h"
#include "threads/malloc.h"

/* Laid out as in Pintos, so that bitmap_buf_size gives the same sizes. */
struct bitmap
  {
    size_t size;
    uint8_t *bytes;
  };

#define REQUIRE_INDEX(BITMAP, INDEX) __REQUIRE ((INDEX) < (BITMAP)->size, "a bit index lies past the end of its bitmap")

#define REQUIRE_RANGE(BITMAP, START, COUNT) \
  __REQUIRE ((START) <= (BITMAP)->size && (COUNT) <= (BITMAP)->size - (START), \
             "a range of bits reaches past the end of its bitmap")

/* The bits take whole 32-bit words. */
static size_t
bytes_for (size_t size)
{
  return size / 32 * 4 + (size % 32 ? 4 : 0);
}

/* Clears the bit if CLEAR, then inverts it if INVERT. Pintos does each in one instruction, so no tick may split it. */
static void
update (struct bitmap *bitmap, size_t index, bool clear, bool invert)
{
  REQUIRE_INDEX (bitmap, index);
  uint8_t *byte = &bitmap->bytes[index / 8];
  enum intr_level level = intr_disable ();
  *byte = (*byte & ~(clear << index % 8)) ^ (invert << index % 8);
  intr_set_level (level);
}

size_t
bitmap_buf_size (size_t size)
{
  return sizeof (struct bitmap) + bytes_for (size);
}

struct bitmap *
bitmap_create_in_buf (size_t size, void *buffer, size_t buffer_size)
{
  __REQUIRE (buffer_size >= bitmap_buf_size (size),
             "bitmap_create_in_buf was given a buffer smaller than bitmap_buf_size asks for");
  struct bitmap *bitmap = buffer;
  bitmap->size = size;
  bitmap->bytes = memset (bitmap + 1, 0, bytes_for (size));
  return bitmap;
}

struct bitmap *
bitmap_create (size_t size)
{
  void *buffer = malloc (bitmap_buf_size (size));
  return buffer ? bitmap_create_in_buf (size, buffer, bitmap_buf_size (size)) : NULL;
}

void
bitmap_destroy (struct bitmap *bitmap)
{
  free (bitmap);
}

size_t
bitmap_size (const struct bitmap *bitmap)
{
  return bitmap->size;
}

void
bitmap_set (struct bitmap *bitmap, size_t index, bool value)
{
  update (bitmap, index, true, value);
}

void
bitmap_mark (struct bitmap *bitmap, size_t index)
{
  update (bitmap, index, true, true);
}

void
bitmap_reset (struct bitmap *bitmap, size_t index)
{
  update (bitmap, index, true, false);
}

void
bitmap_flip (struct bitmap *bitmap, size_t index)
{
  update (bitmap, index, false, true);
}

bool
bitmap_test (const struct bitmap *bitmap, size_t index)
{
  REQUIRE_INDEX (bitmap, index);
  return bitmap->bytes[index / 8] >> index % 8 & 1;
}

void
bitmap_set_all (struct bitmap *bitmap, bool value)
{
  bitmap_set_multiple (bitmap, 0, bitmap->size, value);
}

void
bitmap_set_multiple (struct bitmap *bitmap, size_t start, size_t count, bool value)
{
  REQUIRE_RANGE (bitmap, start, count);
  for (size_t index = start; index < start + count; index++)
    update (bitmap, index, true, value);
}

size_t
bitmap_count (const struct bitmap *bitmap, size_t start, size_t count, bool value)
{
  REQUIRE_RANGE (bitmap, start, count);
  size_t matches = 0;
  for (size_t index = start; index < start + count; index++)
    matches += bitmap_test (bitmap, index) == value;
  return matches;
}

bool
bitmap_contains (const struct bitmap *bitmap, size_t start, size_t count, bool value)
{
  REQUIRE_RANGE (bitmap, start, count);
  size_t index = start;
  while (index < start + count && bitmap_test (bitmap, index) != value)
    index++;
  return index < start + count;
}

bool
bitmap_any (const struct bitmap *bitmap, size_t start, size_t count)
{
  return bitmap_contains (bitmap, start, count, true);
}

bool
bitmap_none (const struct bitmap *bitmap, size_t start, size_t count)
{
  return !bitmap_any (bitmap, start, count);
}

bool
bitmap_all (const struct bitmap *bitmap, size_t start, size_t count)
{
  return !bitmap_contains (bitmap, start, count, false);
}

size_t
bitmap_scan (const struct bitmap *bitmap, size_t start, size_t count, bool value)
{
  REQUIRE_RANGE (bitmap, start, 0);
  /* Every bit from START up to END equals VALUE. */
  for (size_t end = start; end - start < count; end++)
    if (end == bitmap->size)
      return BITMAP_ERROR;
    else if (bitmap_test (bitmap, end) != value)
      start = end + 1;
  return start;
}

size_t
bitmap_scan_and_flip (struct bitmap *bitmap, size_t start, size_t count, bool value)
{
  size_t found = bitmap_scan (bitmap, start, count, value);
  if (found != BITMAP_ERROR)
    bitmap_set_multiple (bitmap, found, count, !value);
  return found;
}

void
bitmap_dump (const struct bitmap *bitmap)
{
  hex_dump (0, bitmap->bytes, bytes_for (bitmap->size), false);
}
