/* The console. Outside interrupt handlers, printf takes its lock. */

#ifndef LIB_KERNEL_CONSOLE_H
#define LIB_KERNEL_CONSOLE_H

#include <debug.h>

void console_init (void);

/* From now on nothing takes the lock. */
void console_panic (void);

/* Prints without the lock, for code that runs while no thread does. */
void console_log (const char *format, ...) PRINTF_FORMAT (1, 2);

#endif
