/**
 * What a kernel's C asks of the processor itself. Inline assembly becomes calls of these, under names that no C code
 * can spell. The machine carries out the first four; the rest are in the table of calls that it is given.
 */

import { type DataModel, ILP32 } from "./data-model";
import { INT, pointerTo, UNSIGNED, UNSIGNED_LONG_LONG, VOID } from "./type-rules";
import type { CType, FunctionType } from "./types";

/** Stands for a pointer of the program's data model. */
const POINTER = pointerTo(VOID, ILP32);

interface Signature {
  readonly result: CType;
  readonly parameters: readonly CType[];
}

export const INTRINSICS = {
  "cpu.readFlags": { result: UNSIGNED, parameters: [] },
  "cpu.disableInterrupts": { result: VOID, parameters: [] },
  "cpu.enableInterrupts": { result: VOID, parameters: [] },
  "cpu.stackPointer": { result: POINTER, parameters: [] },

  "cpu.writeFlags": { result: VOID, parameters: [UNSIGNED] },
  "cpu.halt": { result: VOID, parameters: [] },
  /** `sti; hlt`: no interrupt can come between the two. */
  "cpu.waitForInterrupt": { result: VOID, parameters: [] },
  "cpu.softwareInterrupt": { result: VOID, parameters: [INT] },
  "cpu.loadInterruptTable": { result: VOID, parameters: [POINTER] },
  "cpu.readControl": { result: POINTER, parameters: [INT] },
  "cpu.writeControl": { result: VOID, parameters: [INT, POINTER] },
  /** The port, and the size in bytes. */
  "cpu.readPort": { result: UNSIGNED, parameters: [UNSIGNED, INT] },
  /** The port, the size in bytes, and the value. */
  "cpu.writePort": { result: VOID, parameters: [UNSIGNED, INT, UNSIGNED] },
  /** The upper and the lower half of the dividend, and the divisor. */
  "cpu.quotient": { result: UNSIGNED, parameters: [UNSIGNED, UNSIGNED, UNSIGNED] },
  "cpu.remainder": { result: UNSIGNED, parameters: [UNSIGNED, UNSIGNED, UNSIGNED] },
  /** Each takes an address, a size and an operand. No interrupt comes between its load and its store. */
  "cpu.or": { result: VOID, parameters: [POINTER, INT, UNSIGNED_LONG_LONG] },
  "cpu.and": { result: VOID, parameters: [POINTER, INT, UNSIGNED_LONG_LONG] },
  "cpu.xor": { result: VOID, parameters: [POINTER, INT, UNSIGNED_LONG_LONG] },
  /** On x86-64: saves the registers in the first `struct intr_frame`, and loads them from the second. */
  "cpu.switchFrames": { result: VOID, parameters: [POINTER, POINTER] },
  "cpu.returnAddress": { result: POINTER, parameters: [] },
  /** Code that cannot be simulated. It takes a string that says what the code is. */
  "cpu.unsupported": { result: VOID, parameters: [POINTER] },
} as const satisfies Record<string, Signature>;

export type Intrinsic = keyof typeof INTRINSICS;

export function typeOfIntrinsic(name: Intrinsic, model: DataModel): FunctionType {
  const { result, parameters }: Signature = INTRINSICS[name];
  const adjust = (type: CType): CType => (type === POINTER ? pointerTo(VOID, model) : type);
  return { kind: "function", result: adjust(result), parameters: parameters.map(adjust), variadic: false };
}

export function isIntrinsic(name: string): name is Intrinsic {
  return Object.hasOwn(INTRINSICS, name);
}
