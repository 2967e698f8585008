/* Integers of exact widths. */

#ifndef __STDINT_H
#define __STDINT_H

/** A signed integer of 8 bits. */
typedef signed char int8_t;
/** An unsigned integer of 8 bits. */
typedef unsigned char uint8_t;
/** The greatest int8_t. */
#define INT8_MAX 127
/** The least int8_t. */
#define INT8_MIN (-INT8_MAX - 1)
/** The greatest uint8_t. */
#define UINT8_MAX 255

/** A signed integer of 16 bits. */
typedef short int16_t;
/** An unsigned integer of 16 bits. */
typedef unsigned short uint16_t;
/** The greatest int16_t. */
#define INT16_MAX 32767
/** The least int16_t. */
#define INT16_MIN (-INT16_MAX - 1)
/** The greatest uint16_t. */
#define UINT16_MAX 65535

/** A signed integer of 32 bits. */
typedef int int32_t;
/** An unsigned integer of 32 bits. */
typedef unsigned int uint32_t;
/** The greatest int32_t. */
#define INT32_MAX 2147483647
/** The least int32_t. */
#define INT32_MIN (-INT32_MAX - 1)
/** The greatest uint32_t. */
#define UINT32_MAX 4294967295U

/** A signed integer of 64 bits. Print it with %lld. */
typedef long long int64_t;
/** An unsigned integer of 64 bits. Print it with %llu. */
typedef unsigned long long uint64_t;
/** The greatest int64_t. */
#define INT64_MAX 9223372036854775807LL
/** The least int64_t. */
#define INT64_MIN (-INT64_MAX - 1)
/** The greatest uint64_t. */
#define UINT64_MAX 18446744073709551615ULL

/** A signed integer that can hold a pointer. */
typedef __INTPTR_TYPE__ intptr_t;
/** An unsigned integer that can hold a pointer. */
typedef __UINTPTR_TYPE__ uintptr_t;
/** The greatest intptr_t. */
#define INTPTR_MAX __PTRDIFF_MAX__
/** The least intptr_t. */
#define INTPTR_MIN (-INTPTR_MAX - 1)
/** The greatest uintptr_t. */
#define UINTPTR_MAX __SIZE_MAX__

/** The widest signed integer. */
typedef int64_t intmax_t;
/** The widest unsigned integer. */
typedef uint64_t uintmax_t;
/** The greatest intmax_t. */
#define INTMAX_MAX INT64_MAX
/** The least intmax_t. */
#define INTMAX_MIN INT64_MIN
/** The greatest uintmax_t. */
#define UINTMAX_MAX UINT64_MAX

/** The greatest ptrdiff_t. */
#define PTRDIFF_MAX __PTRDIFF_MAX__
/** The least ptrdiff_t. */
#define PTRDIFF_MIN (-PTRDIFF_MAX - 1)
/** The greatest size_t. */
#define SIZE_MAX __SIZE_MAX__

/** The constant `N` as an int32_t. Real Pintos lacks it. */
#define INT32_C(N) N
/** The constant `N` as a uint32_t. Real Pintos lacks it. */
#define UINT32_C(N) N ## U
/** The constant `N` as an int64_t. Real Pintos lacks it. */
#define INT64_C(N) N ## LL
/** The constant `N` as a uint64_t. Real Pintos lacks it. */
#define UINT64_C(N) N ## ULL

#endif
