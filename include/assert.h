/* Standard C's assertions. There is no guard, so that each inclusion follows NDEBUG as it is then. */

#include <debug.h>

#undef assert

#ifndef NDEBUG
/** Ends the run as a fault unless `CONDITION` holds. Real Pintos lacks it: use ASSERT there. */
#define assert(CONDITION) ((CONDITION) ? (void) 0 : __assertion_failed (#CONDITION))
#else
#define assert(CONDITION) ((void) 0)
#endif

/** Stops the compilation with a message unless a constant condition holds. */
#define static_assert _Static_assert
