/** Makes the first frame of a thread. */

import type { Context, Machine } from "./contract";
import { CALLED, ENTERED, UNCHECKED_PARAMETER_BYTES } from "./executable";
import { STACK_ALIGNMENT } from "./lower/frame";
import { NO_SITE } from "./program";
import { calleeAt } from "./statics";

/** See `Machine.createContext`. */
export function createContext(
  { program, memory }: Machine,
  stackLow: number,
  stackHigh: number,
  target: number,
  args: readonly number[],
): Context {
  const callee = program.executable.callees[calleeAt(program.model, target)];
  const routine = typeof callee === "string" ? undefined : callee;
  const argumentBytes = Math.max(4 * args.length, routine?.parameterBytes ?? 0, UNCHECKED_PARAMETER_BYTES);
  const base = (stackHigh - argumentBytes) & -STACK_ALIGNMENT;
  args.forEach((arg, index) => memory.setI32(base + 4 * index, arg));
  const frame = routine
    ? { site: routine.entry, point: ENTERED, base, stackPointer: base - routine.frameSize, temporaries: [] }
    : { site: NO_SITE, point: CALLED, base, stackPointer: base, temporaries: [target] };
  return { frames: [frame], stackLow, stackHigh, result: 0, resultHigh: 0 };
}
