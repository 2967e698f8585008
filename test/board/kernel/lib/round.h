/* Rounding of integers that are not negative. */

#ifndef __ROUND_H
#define __ROUND_H

#define DIV_ROUND_UP(X, STEP) (((X) + (STEP) - 1) / (STEP))

#define ROUND_UP(X, STEP) (DIV_ROUND_UP (X, STEP) * (STEP))

#define ROUND_DOWN(X, STEP) ((X) / (STEP) * (STEP))

#endif
