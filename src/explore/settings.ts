import type { RunConfig } from "../target/config";

/** In seconds. */
export const DEFAULT_BUDGET = 10;
/** The extra ticks that a program may notice, in time slices. */
export const STALL_SLICES = 2;

/** The most ticks that it takes to preempt a thread. Where the kernel's slice is not known, it is stock Pintos's. */
export function sliceOf({ timeSlice = 4 }: RunConfig): number {
  return timeSlice;
}
