/* Formatted output. Each call is atomic. */

#ifndef __STDIO_H
#define __STDIO_H

#include <debug.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The descriptor of a user program's input. */
#define STDIN_FILENO 0
/** The descriptor of a user program's output. */
#define STDOUT_FILENO 1

/** Prints to the console and returns the number of characters. It knows %d %i %u %o %x %X %c %s and %p; an int64_t needs %lld. */
int printf (const char *format, ...) PRINTF_FORMAT (1, 2);

/** Prints as `printf` does, with the arguments in `args`. */
int vprintf (const char *format, va_list args) PRINTF_FORMAT (1, 0);

/** Formats into `buffer`, as much as fits in `size` bytes with a NUL. Returns the length of the whole text. */
int snprintf (char *buffer, size_t size, const char *format, ...) PRINTF_FORMAT (3, 4);

/** Formats as `snprintf` does, with the arguments in `args`. */
int vsnprintf (char *buffer, size_t size, const char *format, va_list args) PRINTF_FORMAT (3, 0);

/** Formats into `buffer` with no limit. Real Pintos forbids it: use `snprintf` there. */
int sprintf (char *buffer, const char *format, ...) PRINTF_FORMAT (2, 3);

/** Formats as `sprintf` does, with the arguments in `args`. Real Pintos forbids it: use `vsnprintf` there. */
int vsprintf (char *buffer, const char *format, va_list args) PRINTF_FORMAT (2, 0);

/** Prints one character and returns it. */
int putchar (int character);

/** Prints `string` and a newline, and returns 0. */
int puts (const char *string);

/** Prints the `size` characters at `buffer`. */
void putbuf (const char *buffer, size_t size);

/** Prints `size` bytes in hex, 16 to a line, numbered from `offset`; with `ascii`, also as characters. */
void hex_dump (uintptr_t offset, const void *buffer, size_t size, bool ascii);

/** Prints a number of bytes in the largest unit that fits, as in "256 kB". */
void print_human_readable_size (uint64_t size);

#endif
