/* Pages, and the kernel's view of physical memory. */

#ifndef THREADS_VADDR_H
#define THREADS_VADDR_H

#include <stdint.h>
#include "threads/loader.h"

#define PGBITS 12
#define PGSIZE 4096
#define PHYS_BASE ((void *) LOADER_PHYS_BASE)

static inline unsigned pg_ofs (const void *address) { return (uintptr_t) address % PGSIZE; }
static inline void *pg_round_down (const void *address) { return (char *) address - pg_ofs (address); }
static inline void *ptov (uintptr_t physical) { return (void *) (LOADER_PHYS_BASE + physical); }
static inline uintptr_t vtop (const void *address) { return (uintptr_t) address - LOADER_PHYS_BASE; }

#endif
