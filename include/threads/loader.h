/* Where the kernel lies in memory. */

#ifndef __THREADS_LOADER_H
#define __THREADS_LOADER_H

#include <stdint.h>

/** The physical address of the kernel's code on i386. */
#define LOADER_KERN_BASE 0x20000
#ifdef __LP64__
/** The virtual address of physical address 0 on x86-64. */
#define LOADER_PHYS_BASE 0x8004000000
#else
/** The virtual address of physical address 0 on i386. */
#define LOADER_PHYS_BASE 0xc0000000
#endif

#endif
