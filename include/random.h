/* Repeatable pseudo-random numbers. */

#ifndef __RANDOM_H
#define __RANDOM_H

#include <stddef.h>

/** Starts the stream anew from `seed`. Without this call the seed is 0. */
void random_init (unsigned seed);

/** Fills `buffer` with the next `size` bytes of the stream. */
void random_bytes (void *buffer, size_t size);

/** Returns the next four bytes of the stream as a number. */
unsigned long random_ulong (void);

#endif
