/* Functions with a variable number of arguments. */

#ifndef __STDARG_H
#define __STDARG_H

/** A place among a function's unnamed arguments. */
typedef __builtin_va_list va_list;

/** Sets `ARGS` at the argument after the parameter `LAST`. */
#define va_start(ARGS, LAST) __builtin_va_start (ARGS, LAST)
/** Gives the next argument as a `TYPE`, and moves `ARGS` past it. */
#define va_arg(ARGS, TYPE) __builtin_va_arg (ARGS, TYPE)
/** Sets `TARGET` at the same argument as `SOURCE`. */
#define va_copy(TARGET, SOURCE) __builtin_va_copy (TARGET, SOURCE)
/** Ends the use of `ARGS`. */
#define va_end(ARGS) __builtin_va_end (ARGS)

#endif
