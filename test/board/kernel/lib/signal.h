/* The signal calls, under their usual header name. */

#ifndef LIB_SIGNAL_H
#define LIB_SIGNAL_H

#include "threads/signal.h"

#endif
