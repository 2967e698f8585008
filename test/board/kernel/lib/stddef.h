/* Sizes, offsets and the null pointer. */

#ifndef LIB_STDDEF_H
#define LIB_STDDEF_H

#define NULL ((void *) 0)
#define offsetof(TYPE, MEMBER) ((size_t) &((TYPE *) 0)->MEMBER)

typedef unsigned int size_t;
typedef int ptrdiff_t;

#endif
