/* Memory in whole pages of 4 kB. */

#ifndef __THREADS_PALLOC_H
#define __THREADS_PALLOC_H

#include <stddef.h>

/** Options for allocating pages, joined with `|`. */
enum palloc_flags
  {
    /** Panic instead of returning NULL. */
    PAL_ASSERT = 1,
    /** Fill the pages with zeros. */
    PAL_ZERO = 2,
    /** Take the pages from the user pool. The simulator has one pool for both uses. */
    PAL_USER = 4
  };

/** Returns one free page, or NULL if there is none. */
void *palloc_get_page (enum palloc_flags flags);

/** Returns `count` free pages in a row, or NULL if there are not that many. */
void *palloc_get_multiple (enum palloc_flags flags, size_t count);

/** Gives back a page from `palloc_get_page`. */
void palloc_free_page (void *page);

/** Gives back `count` pages from `palloc_get_multiple`. */
void palloc_free_multiple (void *pages, size_t count);

#endif
