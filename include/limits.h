/* The ranges of the integer types. */

#ifndef __LIMITS_H
#define __LIMITS_H

/** The bits in a byte. */
#define CHAR_BIT 8

/** The greatest signed char. */
#define SCHAR_MAX 127
/** The least signed char. */
#define SCHAR_MIN (-SCHAR_MAX - 1)
/** The greatest unsigned char. */
#define UCHAR_MAX 255
/** The greatest char, which is signed. */
#define CHAR_MAX SCHAR_MAX
/** The least char, which is signed. */
#define CHAR_MIN SCHAR_MIN

/** The greatest short. */
#define SHRT_MAX 32767
/** The least short. */
#define SHRT_MIN (-SHRT_MAX - 1)
/** The greatest unsigned short. */
#define USHRT_MAX 65535

/** The greatest int. */
#define INT_MAX 2147483647
/** The least int. */
#define INT_MIN (-INT_MAX - 1)
/** The greatest unsigned int. */
#define UINT_MAX 4294967295U

/** The greatest long. */
#define LONG_MAX __LONG_MAX__
/** The least long. */
#define LONG_MIN (-LONG_MAX - 1)
/** The greatest unsigned long. */
#define ULONG_MAX (2UL * LONG_MAX + 1)

/** The greatest long long. */
#define LLONG_MAX 9223372036854775807LL
/** The least long long. */
#define LLONG_MIN (-LLONG_MAX - 1)
/** The greatest unsigned long long. */
#define ULLONG_MAX 18446744073709551615ULL

#endif
