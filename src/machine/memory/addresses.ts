/** The address space: functions, then static data, then the heap's pool. An offset counts from the start of memory. */

const MEGABYTE = 1 << 20;

export const PAGE_BITS = 12;
export const PAGE_SIZE = 1 << PAGE_BITS;

export const STATIC_LIMIT = 32 * MEGABYTE;
export const POOL_SIZE = 128 * MEGABYTE;
export const MEMORY_SIZE = 3 * MEGABYTE + STATIC_LIMIT + POOL_SIZE;
