/* Numbers with 14 binary places. Add and subtract them, and scale them by an int, with the plain operators. */

#ifndef THREADS_FIXED_POINT_H
#define THREADS_FIXED_POINT_H

#include <stdint.h>

typedef int fixed;

#define ONE 16384
#define FIXED(N) ((N) * ONE)
#define WHOLE(X) ((X) / ONE)
#define TIMES(X, Y) ((fixed) ((int64_t) (X) * (Y) / ONE))
#define OVER(X, Y) ((fixed) ((int64_t) (X) * ONE / (Y)))
#define HUNDREDTHS(X) ((int) (((int64_t) (X) * 100 + ((X) < 0 ? -ONE : ONE) / 2) / ONE))

#endif
