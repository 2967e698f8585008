/* Bytes and strings. */

#ifndef LIB_STRING_H
#define LIB_STRING_H

#include <stddef.h>

void *memset (void *, int byte, size_t size);
void *memcpy (void *to, const void *from, size_t size);
int memcmp (const void *, const void *, size_t size);
size_t strlen (const char *);
int strcmp (const char *, const char *);
char *strchr (const char *, int wanted);
size_t strlcpy (char *to, const char *from, size_t size);

#endif
