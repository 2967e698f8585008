/** Reads a kernel call's arguments, and checks the preconditions that Pintos asserts. */

import { fault } from "../faults";
import type { Kernel } from "../kernel";

export function argument({ memory }: Kernel, args: number, slot: number): number {
  return memory.i32(args + memory.wordSize * slot);
}

/** The upper 32 bits of a pointer, if it has any. */
export function upperHalf({ memory }: Kernel, args: number, slot: number): number {
  return memory.wordSize === 8 ? memory.i32(args + 8 * slot + 4) : 0;
}

/** An `int64_t` that is the first argument. Beyond 2^53 it is rounded, which no run lasts long enough to notice. */
export function wideArgument({ memory }: Kernel, args: number): number {
  const low = memory.i32(args);
  const high = memory.i32(args + 4);
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

export function wideResult({ machine }: Kernel, value: number): number {
  const low = value | 0;
  machine.resultHigh = low === value ? low >> 31 : Math.floor(value / 2 ** 32) | 0;
  return low;
}

export function needPointer(address: number, call: string, parameter: string): number {
  return address === 0 ? fault({ kind: "null-argument", call, parameter }) : address;
}

export function needInterrupts({ running }: Kernel, needed: "on" | "off", call: string): void {
  if ((running.interruptsOff ? "off" : "on") !== needed) fault({ kind: "interrupt-level", call, needed });
}
