/* Rounding of integers that are not negative. */

#ifndef __ROUND_H
#define __ROUND_H

/** How many steps of `STEP` it takes to reach or pass `X`. */
#define DIV_ROUND_UP(X, STEP) (((X) + (STEP) - 1) / (STEP))

/** The least multiple of `STEP` that is not below `X`. */
#define ROUND_UP(X, STEP) (DIV_ROUND_UP (X, STEP) * (STEP))

/** The greatest multiple of `STEP` that is not above `X`. */
#define ROUND_DOWN(X, STEP) ((X) / (STEP) * (STEP))

#endif
