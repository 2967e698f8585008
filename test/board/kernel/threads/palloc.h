/* Whole pages of memory. Every call is safe in a handler and in the scheduler. */

#ifndef THREADS_PALLOC_H
#define THREADS_PALLOC_H

#include <stddef.h>

enum palloc_flags { PAL_ASSERT = 1, PAL_ZERO = 2, PAL_USER = 4 };

void palloc_init (void);
void *palloc_get_page (enum palloc_flags);
void *palloc_get_multiple (enum palloc_flags, size_t page_cnt);
void palloc_free_page (void *);
void palloc_free_multiple (void *, size_t page_cnt);

#endif
