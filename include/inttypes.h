/* The printf conversions for the types of stdint.h, used as in "%" PRId64. */

#ifndef __INTTYPES_H
#define __INTTYPES_H

#include <stdint.h>

/** Prints an int8_t in decimal. */
#define PRId8 "hhd"
/** Prints an int8_t in decimal. */
#define PRIi8 "hhi"
/** Prints a uint8_t in decimal. */
#define PRIu8 "hhu"
/** Prints a uint8_t in octal. */
#define PRIo8 "hho"
/** Prints a uint8_t in lower-case hex. */
#define PRIx8 "hhx"
/** Prints a uint8_t in upper-case hex. */
#define PRIX8 "hhX"

/** Prints an int16_t in decimal. */
#define PRId16 "hd"
/** Prints an int16_t in decimal. */
#define PRIi16 "hi"
/** Prints a uint16_t in decimal. */
#define PRIu16 "hu"
/** Prints a uint16_t in octal. */
#define PRIo16 "ho"
/** Prints a uint16_t in lower-case hex. */
#define PRIx16 "hx"
/** Prints a uint16_t in upper-case hex. */
#define PRIX16 "hX"

/** Prints an int32_t in decimal. */
#define PRId32 "d"
/** Prints an int32_t in decimal. */
#define PRIi32 "i"
/** Prints a uint32_t in decimal. */
#define PRIu32 "u"
/** Prints a uint32_t in octal. */
#define PRIo32 "o"
/** Prints a uint32_t in lower-case hex. */
#define PRIx32 "x"
/** Prints a uint32_t in upper-case hex. */
#define PRIX32 "X"

/** Prints an int64_t in decimal. */
#define PRId64 "lld"
/** Prints an int64_t in decimal. */
#define PRIi64 "lli"
/** Prints a uint64_t in decimal. */
#define PRIu64 "llu"
/** Prints a uint64_t in octal. */
#define PRIo64 "llo"
/** Prints a uint64_t in lower-case hex. */
#define PRIx64 "llx"
/** Prints a uint64_t in upper-case hex. */
#define PRIX64 "llX"

/** Prints an intmax_t in decimal. */
#define PRIdMAX "jd"
/** Prints an intmax_t in decimal. */
#define PRIiMAX "ji"
/** Prints a uintmax_t in decimal. */
#define PRIuMAX "ju"
/** Prints a uintmax_t in octal. */
#define PRIoMAX "jo"
/** Prints a uintmax_t in lower-case hex. */
#define PRIxMAX "jx"
/** Prints a uintmax_t in upper-case hex. */
#define PRIXMAX "jX"

/** Prints an intptr_t in decimal. */
#define PRIdPTR "td"
/** Prints an intptr_t in decimal. */
#define PRIiPTR "ti"
/** Prints a uintptr_t in decimal. */
#define PRIuPTR "tu"
/** Prints a uintptr_t in octal. */
#define PRIoPTR "to"
/** Prints a uintptr_t in lower-case hex. */
#define PRIxPTR "tx"
/** Prints a uintptr_t in upper-case hex. */
#define PRIXPTR "tX"

#endif
