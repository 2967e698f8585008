/* Sizes, offsets and the null pointer. */

#ifndef __STDDEF_H
#define __STDDEF_H

/** The pointer that points to nothing. */
#define NULL ((void *) 0)
/** The distance in bytes from the start of a `TYPE` to its `MEMBER`. */
#define offsetof(TYPE, MEMBER) __builtin_offsetof (TYPE, MEMBER)

/** A size in bytes: unsigned, and as wide as a pointer. Print it with %zu. */
typedef __SIZE_TYPE__ size_t;
/** The difference of two pointers: signed, and as wide as a pointer. Print it with %td. */
typedef __PTRDIFF_TYPE__ ptrdiff_t;

#endif
