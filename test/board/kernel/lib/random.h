/* Repeatable pseudo-random numbers. */

#ifndef __RANDOM_H
#define __RANDOM_H

#include <stddef.h>

void random_init (unsigned seed);

void random_bytes (void *buffer, size_t size);

unsigned long random_ulong (void);

#endif
