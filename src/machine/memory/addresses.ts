/** The address space: functions, then static data, then the heap's pool. An offset counts from `MEMORY_START`. */

const MEGABYTE = 1 << 20;

export const MEMORY_START = 0xc0000000 | 0;
export const PAGE_BITS = 12;
export const PAGE_SIZE = 1 << PAGE_BITS;

/** Where Pintos's loader puts the kernel. */
export const CODE_START = MEMORY_START + 0x20000;
export const STATIC_LIMIT = 32 * MEGABYTE;
export const POOL_SIZE = 128 * MEGABYTE;
export const MEMORY_SIZE = MEGABYTE + STATIC_LIMIT + POOL_SIZE;
