/* Sizes, offsets and the null pointer. */

#ifndef __STDDEF_H
#define __STDDEF_H

/** The pointer that points to nothing. */
#define NULL ((void *) 0)
/** The distance in bytes from the start of a `TYPE` to its `MEMBER`. */
#define offsetof(TYPE, MEMBER) __builtin_offsetof (TYPE, MEMBER)

/** A size in bytes: 32 bits, unsigned. Print it with %zu. */
typedef unsigned int size_t;
/** The difference of two pointers: 32 bits, signed. Print it with %td. */
typedef int ptrdiff_t;

#endif
