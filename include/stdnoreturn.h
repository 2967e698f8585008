/* Functions that never return. */

#ifndef __STDNORETURN_H
#define __STDNORETURN_H

/** Marks a function that never returns. */
#define noreturn _Noreturn

#endif
