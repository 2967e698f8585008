/* Arrays of bits. */

#ifndef __BITMAP_H
#define __BITMAP_H

#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>

/** What a scan returns when it finds nothing. */
#define BITMAP_ERROR SIZE_MAX

/** Returns a new bitmap of `size` false bits, or NULL if memory has run out. */
struct bitmap *bitmap_create (size_t size);

/** Makes a bitmap of `size` false bits in `buffer`, which needs `bitmap_buf_size (size)` bytes. */
struct bitmap *bitmap_create_in_buf (size_t size, void *buffer, size_t buffer_size);

/** Returns the bytes that `bitmap_create_in_buf` needs for `size` bits. */
size_t bitmap_buf_size (size_t size);

/** Frees a bitmap from `bitmap_create`. NULL does nothing. */
void bitmap_destroy (struct bitmap *bitmap);

/** Returns how many bits `bitmap` has. */
size_t bitmap_size (const struct bitmap *bitmap);

/** Sets one bit to `value`, atomically. */
void bitmap_set (struct bitmap *bitmap, size_t index, bool value);

/** Sets one bit to true, atomically. */
void bitmap_mark (struct bitmap *bitmap, size_t index);

/** Sets one bit to false, atomically. */
void bitmap_reset (struct bitmap *bitmap, size_t index);

/** Inverts one bit, atomically. */
void bitmap_flip (struct bitmap *bitmap, size_t index);

/** Returns one bit. */
bool bitmap_test (const struct bitmap *bitmap, size_t index);

/** Sets every bit to `value`. */
void bitmap_set_all (struct bitmap *bitmap, bool value);

/** Sets the `count` bits from `start` to `value`. */
void bitmap_set_multiple (struct bitmap *bitmap, size_t start, size_t count, bool value);

/** Returns how many of the `count` bits from `start` equal `value`. */
size_t bitmap_count (const struct bitmap *bitmap, size_t start, size_t count, bool value);

/** Returns whether any of the `count` bits from `start` equals `value`. */
bool bitmap_contains (const struct bitmap *bitmap, size_t start, size_t count, bool value);

/** Returns whether any of the `count` bits from `start` is true. */
bool bitmap_any (const struct bitmap *bitmap, size_t start, size_t count);

/** Returns whether none of the `count` bits from `start` is true. */
bool bitmap_none (const struct bitmap *bitmap, size_t start, size_t count);

/** Returns whether all of the `count` bits from `start` are true. */
bool bitmap_all (const struct bitmap *bitmap, size_t start, size_t count);

/** Returns the first index from `start` on at which `count` bits in a row equal `value`, or BITMAP_ERROR. */
size_t bitmap_scan (const struct bitmap *bitmap, size_t start, size_t count, bool value);

/** Scans as `bitmap_scan` does, then inverts the bits that it found. The two steps are not atomic. */
size_t bitmap_scan_and_flip (struct bitmap *bitmap, size_t start, size_t count, bool value);

/** Prints the bits as a hex dump. */
void bitmap_dump (const struct bitmap *bitmap);

#endif
