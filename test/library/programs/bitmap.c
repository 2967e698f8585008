/* Every call of bitmap.h. */

#include <bitmap.h>
#include <debug.h>

int
main (void)
{
  struct bitmap *bits = bitmap_create (40);
  ASSERT (bitmap_size (bits) == 40 && bitmap_none (bits, 0, 40));

  bitmap_set_multiple (bits, 30, 5, true);
  bitmap_mark (bits, 0);
  bitmap_flip (bits, 9);
  bitmap_flip (bits, 34);
  bitmap_reset (bits, 30);
  bitmap_set (bits, 39, true);
  bitmap_dump (bits);
  ASSERT (bitmap_test (bits, 9) && !bitmap_test (bits, 10));
  ASSERT (bitmap_count (bits, 0, 40, true) == 6 && bitmap_count (bits, 30, 5, false) == 2);
  ASSERT (bitmap_all (bits, 31, 3) && !bitmap_all (bits, 31, 4) && bitmap_all (bits, 40, 0));
  ASSERT (bitmap_any (bits, 1, 9) && !bitmap_any (bits, 1, 8));
  ASSERT (bitmap_contains (bits, 31, 4, false));

  ASSERT (bitmap_scan (bits, 0, 8, false) == 1 && bitmap_scan (bits, 0, 9, false) == 10);
  ASSERT (bitmap_scan (bits, 34, 1, true) == 39 && bitmap_scan (bits, 40, 0, true) == 40);
  ASSERT (bitmap_scan (bits, 0, 4, true) == BITMAP_ERROR && bitmap_scan (bits, 0, 41, false) == BITMAP_ERROR);
  ASSERT (bitmap_scan_and_flip (bits, 0, 8, false) == 1 && bitmap_all (bits, 0, 10));
  bitmap_destroy (bits);
  bitmap_destroy (NULL);

  unsigned buffer[4] = { -1, -1, -1, -1 };
  ASSERT (bitmap_buf_size (0) == 8 && bitmap_buf_size (32) == 12 && bitmap_buf_size (33) == sizeof buffer);
  bits = bitmap_create_in_buf (33, buffer, sizeof buffer);
  ASSERT (bitmap_none (bits, 0, 33));
  bitmap_set_all (bits, true);
  ASSERT (bitmap_all (bits, 0, 33));
  return 0;
}
