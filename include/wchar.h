/* The type of wide characters. There are no functions for them. */

#ifndef __WCHAR_H
#define __WCHAR_H

#include <stddef.h>

/** A character of an L"..." string: 32 bits, signed. */
typedef __WCHAR_TYPE__ wchar_t;

#endif
