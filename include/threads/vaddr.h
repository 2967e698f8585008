/* Arithmetic on addresses and pages. */

#ifndef __THREADS_VADDR_H
#define __THREADS_VADDR_H

#include <debug.h>
#include <stdbool.h>
#include <stdint.h>
#include "threads/loader.h"

/** A mask of `COUNT` one bits, the lowest of which is bit `SHIFT`. */
#define BITMASK(SHIFT, COUNT) (((1ul << (COUNT)) - 1) << (SHIFT))

/** The lowest bit of an address's offset in its page. */
#define PGSHIFT 0
/** How many bits an offset in a page has. */
#define PGBITS 12
/** The bytes in a page: 4096. */
#define PGSIZE (1 << PGBITS)
/** The bits of an address that give its offset in its page. */
#define PGMASK BITMASK (PGSHIFT, PGBITS)
/** The lowest kernel address. */
#define PHYS_BASE ((void *) LOADER_PHYS_BASE)
/** The lowest kernel address, as KAIST's Pintos names it. */
#define KERN_BASE LOADER_PHYS_BASE

/** Returns the offset of `address` in its page. */
unsigned pg_ofs (const void *address);

/** Returns the number of the page that holds `address`. */
uintptr_t pg_no (const void *address);

/** Returns the first page boundary at or above `address`. */
void *pg_round_up (const void *address);

/** Returns the start of the page that holds `address`. */
void *pg_round_down (const void *address);

/** Returns whether `address` lies below PHYS_BASE. */
bool is_user_vaddr (const void *address);

/** Returns whether `address` lies at or above PHYS_BASE. */
bool is_kernel_vaddr (const void *address);

/** Returns the kernel address at which `physical` is mapped. */
void *ptov (uintptr_t physical);

/** Returns the physical address behind the kernel address `address`. */
uintptr_t vtop (const void *address);

#endif
