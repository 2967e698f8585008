/* The signal calls, under their usual header name. */

#ifndef __SIGNAL_H
#define __SIGNAL_H

#include "threads/signal.h"

#endif
