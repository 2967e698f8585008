/* What start.S and the C code agree on. */

#ifndef THREADS_LOADER_H
#define THREADS_LOADER_H

#define LOADER_PHYS_BASE 0xc0000000     /* Physical memory is mapped from here on. */
#define LOADER_KERN_BASE 0x20000        /* The kernel's physical address. */

/* The command line, at physical addresses: a count, then that many strings. */
#define LOADER_ARG_CNT 0x7d3a
#define LOADER_ARG_CNT_LEN 4
#define LOADER_ARGS 0x7d3e
#define LOADER_ARGS_LEN 128

#define SEL_KCSEG 0x08
#define SEL_KDSEG 0x10

#ifndef __ASSEMBLER__
#include <stdint.h>
extern uint32_t init_ram_pages;
#endif

#endif
