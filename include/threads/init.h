/* The kernel boots by itself, so this header only brings in the ones that tests rely on it for. */

#ifndef __THREADS_INIT_H
#define __THREADS_INIT_H

#include <debug.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#endif
