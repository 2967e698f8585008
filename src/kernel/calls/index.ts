import type { KernelCall } from "../../machine/contract";
import type { Kernel } from "../kernel";
import { LIBRARY_CALLS } from "../library";
import { DEBUG_CALLS } from "./debug";
import { MEMORY_CALLS } from "./memory";
import { SIGNAL_CALLS } from "./signals";
import { SYNCH_CALLS } from "./synch";
import type { CallTable } from "./table";
import { THREAD_CALLS } from "./threads";
import { TIMER_CALLS } from "./timer";

const CALLS: CallTable = {
  ...LIBRARY_CALLS,
  ...THREAD_CALLS,
  ...SYNCH_CALLS,
  ...SIGNAL_CALLS,
  ...TIMER_CALLS,
  ...MEMORY_CALLS,
  ...DEBUG_CALLS,
};

export const KERNEL_CALL_NAMES: ReadonlySet<string> = new Set(Object.keys(CALLS));

/** The table that the machine is given. */
export function bindCalls(kernel: Kernel): Record<string, KernelCall> {
  return Object.fromEntries(Object.entries(CALLS).map(([name, call]) => [name, call.bind(undefined, kernel)]));
}
