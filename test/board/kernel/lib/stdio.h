/* Formatted output. */

#ifndef LIB_STDIO_H
#define LIB_STDIO_H

#include <debug.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int printf (const char *format, ...) PRINTF_FORMAT (1, 2);
int vprintf (const char *format, va_list);
int snprintf (char *buffer, size_t size, const char *format, ...) PRINTF_FORMAT (3, 4);
int vsnprintf (char *buffer, size_t size, const char *format, va_list);
int putchar (int);
int puts (const char *);

/* Gives each character to OUTPUT, with AUX. */
void __vprintf (const char *format, va_list, void (*output) (char, void *aux), void *aux);

#endif
