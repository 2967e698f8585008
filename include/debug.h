/* Assertions, panics and function attributes. */

#ifndef __DEBUG_H
#define __DEBUG_H

/** Marks a parameter or variable that may go unused. */
#define UNUSED __attribute__ ((unused))
/** Marks a function that never returns. */
#define NO_RETURN __attribute__ ((noreturn))
/** Marks a function that a compiler must not inline. */
#define NO_INLINE __attribute__ ((noinline))
/** Marks a function whose parameter number `FORMAT` is a printf format for the arguments from number `FIRST` on. */
#define PRINTF_FORMAT(FORMAT, FIRST) __attribute__ ((format (printf, FORMAT, FIRST)))

/** Ends the run as a fault, with a message formatted as `printf` would. */
#define PANIC(...) debug_panic (__FILE__, __LINE__, __func__, __VA_ARGS__)

/** Ends the run as a fault at the given place. PANIC fills the place in. */
void debug_panic (const char *file, int line, const char *function, const char *format, ...)
  PRINTF_FORMAT (4, 5) NO_RETURN;

/** Prints the name of the calling function, where Pintos prints return addresses. */
void debug_backtrace (void);

/** Ends the run because the assertion with the text `condition` is false. */
void __assertion_failed (const char *condition) NO_RETURN;

#endif

/* These stand outside the guard so that each inclusion follows NDEBUG as it is then. */
#undef ASSERT
#undef NOT_REACHED

#ifndef NDEBUG
/** Ends the run as a fault unless `CONDITION` holds. With NDEBUG defined it is not evaluated. */
#define ASSERT(CONDITION) if (CONDITION) { } else { __assertion_failed (#CONDITION); }
/** Ends the run as a fault: marks a place that control must never reach. */
#define NOT_REACHED() PANIC ("executed an unreachable statement");
#else
#define ASSERT(CONDITION) ((void) 0)
#define NOT_REACHED() for (;;)
#endif
