/* Functions with a variable number of arguments. */

#ifndef __STDARG_H
#define __STDARG_H

typedef __builtin_va_list va_list;

#define va_start(ARGS, LAST) __builtin_va_start (ARGS, LAST)
#define va_arg(ARGS, TYPE) __builtin_va_arg (ARGS, TYPE)
#define va_copy(TARGET, SOURCE) __builtin_va_copy (TARGET, SOURCE)
#define va_end(ARGS) __builtin_va_end (ARGS)

#endif
