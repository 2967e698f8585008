/* Numbers from text. */

#ifndef LIB_STDLIB_H
#define LIB_STDLIB_H

#include <stddef.h>

int atoi (const char *);

#endif
