/* Conversion, sorting and searching; for plain C programs, also the heap and exit. */

#ifndef __STDLIB_H
#define __STDLIB_H

#include <stddef.h>
#include "threads/malloc.h"

/** The exit status for success. */
#define EXIT_SUCCESS 0
/** The exit status for failure. */
#define EXIT_FAILURE 1

/** Returns the decimal number at the start of `string`, after any white space and a sign; 0 if there is none. */
int atoi (const char *string);

/** Returns `value` without its sign. Real Pintos lacks it. */
int abs (int value);

/** Sorts `count` elements of `size` bytes. `compare` returns less than, equal to or more than 0; equal elements may change order. */
void qsort (void *array, size_t count, size_t size, int (*compare) (const void *a, const void *b));

/** Sorts as `qsort` does, and passes `aux` to `compare`. */
void sort (void *array, size_t count, size_t size, int (*compare) (const void *a, const void *b, void *aux), void *aux);

/** Returns an element of the sorted `array` that equals `key`, or NULL. */
void *bsearch (const void *key, const void *array, size_t count, size_t size,
               int (*compare) (const void *key, const void *element));

/** Searches as `bsearch` does, and passes `aux` to `compare`. */
void *binary_search (const void *key, const void *array, size_t count, size_t size,
                     int (*compare) (const void *key, const void *element, void *aux), void *aux);

/** Ends the whole run with `status`. Real Pintos's kernel lacks it; `thread_exit` ends one thread. */
void exit (int status) NO_RETURN;

/** Ends the whole run as a fault. Real Pintos lacks it: use PANIC there. */
void abort (void) NO_RETURN;

#endif
