/** In seconds. */
export const DEFAULT_BUDGET = 10;
/** The extra ticks that a program may notice, in time slices. */
export const STALL_SLICES = 2;
