/* Where the kernel lies in memory. */

#ifndef __THREADS_LOADER_H
#define __THREADS_LOADER_H

#include <stdint.h>

/** The physical address of the kernel's code. */
#define LOADER_KERN_BASE 0x20000
/** The virtual address of physical address 0. */
#define LOADER_PHYS_BASE 0xc0000000

#endif
