/* The simulator has no I/O ports, so this header only brings in the ones that tests rely on it for. */

#ifndef __THREADS_IO_H
#define __THREADS_IO_H

#include <stddef.h>
#include <stdint.h>

#endif
