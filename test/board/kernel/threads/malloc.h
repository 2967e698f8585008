/* Memory of any size. These calls take a lock. */

#ifndef THREADS_MALLOC_H
#define THREADS_MALLOC_H

#include <debug.h>
#include <stddef.h>

void malloc_init (void);
void *malloc (size_t size);
void *calloc (size_t count, size_t size);
void *realloc (void *, size_t size);
void free (void *);

#endif
