/* Strings and blocks of bytes. Each call is atomic. */

#ifndef __STRING_H
#define __STRING_H

#include <stddef.h>

/** Copies `size` bytes to `target` and returns it. The blocks must not overlap. */
void *memcpy (void *target, const void *source, size_t size);

/** Copies `size` bytes to `target` and returns it. The blocks may overlap. */
void *memmove (void *target, const void *source, size_t size);

/** Sets `size` bytes of `target` to `byte`, and returns `target`. */
void *memset (void *target, int byte, size_t size);

/** Compares `size` bytes as unsigned values, and returns -1, 0 or 1 as `a` is less, equal or greater. */
int memcmp (const void *a, const void *b, size_t size);

/** Returns the first of the `size` bytes at `block` that equals `byte`, or NULL. */
void *memchr (const void *block, int byte, size_t size);

/** Returns the number of characters before the NUL. */
size_t strlen (const char *string);

/** Returns the length of `string`, or `limit` if that is less. */
size_t strnlen (const char *string, size_t limit);

/** Returns -1, 0 or 1 as `a` sorts before, with or after `b`. */
int strcmp (const char *a, const char *b);

/** Compares as `strcmp` does, but at most `limit` characters. Real Pintos lacks it. */
int strncmp (const char *a, const char *b, size_t limit);

/** Returns the first place of `character` in `string`, its NUL included, or NULL. */
char *strchr (const char *string, int character);

/** Returns the last place of `character` in `string`, its NUL included, or NULL. */
char *strrchr (const char *string, int character);

/** Returns the first place of `part` in `string`, or NULL. */
char *strstr (const char *string, const char *part);

/** Returns the first place in `string` of any of `characters`, or NULL. */
char *strpbrk (const char *string, const char *characters);

/** Returns the length of the start of `string` that has only `characters`. */
size_t strspn (const char *string, const char *characters);

/** Returns the length of the start of `string` that has none of `characters`. */
size_t strcspn (const char *string, const char *characters);

/** Copies as much of `source` as fits in `size` bytes with a NUL, and returns the whole length of `source`. */
size_t strlcpy (char *target, const char *source, size_t size);

/** Appends as much of `source` as fits in a `target` of `size` bytes with a NUL, and returns the sum of both lengths. */
size_t strlcat (char *target, const char *source, size_t size);

/** Cuts the next token out of `string` and returns it, or NULL. Later calls pass NULL as `string`, and the same `rest`. */
char *strtok_r (char *string, const char *delimiters, char **rest);

/** Copies `source` to `target` and returns `target`. Real Pintos forbids it: use `strlcpy` there. */
char *strcpy (char *target, const char *source);

/** Fills `size` bytes with `source` and then NULs, so a long source gets none. Real Pintos forbids it: use `strlcpy` there. */
char *strncpy (char *target, const char *source, size_t size);

/** Appends `source` to `target` and returns `target`. Real Pintos forbids it: use `strlcat` there. */
char *strcat (char *target, const char *source);

/** Appends at most `limit` characters and a NUL. Real Pintos forbids it: use `strlcat` there. */
char *strncat (char *target, const char *source, size_t limit);

#endif
