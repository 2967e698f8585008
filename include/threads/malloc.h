/* The heap. */

#ifndef __THREADS_MALLOC_H
#define __THREADS_MALLOC_H

#include <debug.h>
#include <stddef.h>

/** Returns a new block of `size` bytes, or NULL if `size` is 0 or memory has run out. */
void *malloc (size_t size);

/** Returns a new block of `count` times `size` zero bytes, or NULL. */
void *calloc (size_t count, size_t size);

/** Moves the contents of `block` to a new block of `size` bytes and frees the old one. If memory has run out it returns NULL and keeps `block`. */
void *realloc (void *block, size_t size);

/** Gives back a block from `malloc`, `calloc` or `realloc`. NULL does nothing. */
void free (void *block);

#endif
