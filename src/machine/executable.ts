/**
 * A program between its tree and its JavaScript. Each function is a list of instructions whose operands are
 * JavaScript expressions, made of numbers, the names in `run/environment.ts` and these variables:
 *
 * - `b`, `e` and `s`: the frame's base, the end of its fixed locals and the end of all of them, as indices of words;
 * - `a`: the most words that the arguments of one of its calls take;
 * - `m`: the address at which memory starts;
 * - `n`: the steps that are left;
 * - `c`: the innermost call site in the user's code;
 * - `t0`, `t1`…: temporaries, which a paused frame keeps;
 * - `x` and `y`: scratch, which it does not.
 *
 * Nothing that the user named or wrote is among them.
 */

import type { MachineFault, Protection } from "./contract";
import type { ListOperations } from "./lists/operations";
import type { CompiledFunction, SiteId } from "./program";

/** Indices into `R`, the registers that generated code shares with the machine. */
export const enum Register {
  result = 0,
  resultHigh = 1,
  /** A frame that grows below this word goes back to the machine first. */
  stackLimit = 2,
  /** A mark stops a step that leaves fewer steps than this. */
  markBelow = 3,
  /** The steps that are left, whenever generated code is not the one running. */
  steps = 4,
  /** The `s` of the frame that is being resumed. */
  localsEnd = 5,
  /** On bare metal, each 0 or 1: the processor's interrupt flag, and whether a device waits for it to be set. */
  interruptsEnabled = 6,
  interruptWaiting = 7,
  /** Set whenever the flag is. Only the timeline reads and clears it. */
  interruptsWereOn = 8,
  /** On bare metal: the site of the last `return` statement in the user's own code, or 0 after a closing brace. */
  returnSite = 9,
  /** The temporaries of the frame that is being paused or resumed lie from here on. */
  temporaries = 10,
}

/** What an access does. These are bits. */
export const enum AccessUse {
  /** A read that only moves the bytes, so that they need not have been written. */
  read = 0,
  write = 1,
  needsValue = 2,
  /** The pointer is not the program's own, or has been checked in another way. */
  trusted = 4,
}

/**
 * An i386 moves 64 bits in two halves, and stores a bit-field by loading its bytes and storing them again. A tick can
 * come between the two parts. The first part carries the size and direction of the whole access.
 */
export const enum AccessPart {
  whole = 0,
  lowHalf = 1,
  highHalf = 2,
  oldBits = 3,
  newBits = 4,
}

export const OUTGROWS_LIMIT = `s-a<R[${Register.stackLimit}]`;

/** The points at which every function is called, and at which it goes on once its frame is known to fit. */
export const CALLED = 0;
export const ENTERED = 1;
/** The point of a frame that `Machine.pushStub` has made. */
export const STUB = -1;

/** A frame may have this many bytes of parameters without being checked against the top of its stack. */
export const UNCHECKED_PARAMETER_BYTES = 64;

/** What the compiler knows of a possible fault. When it happens, `x` holds the offset, index, divisor or size. */
export type Hazard =
  | { readonly kind: "bad-access"; readonly size: number; readonly write: boolean }
  /** `y` holds the length. */
  | { readonly kind: "bad-index"; readonly name: string }
  | { readonly kind: Extract<MachineFault["kind"], "division" | "stack-smashed" | "bad-array-length"> };

/** Where a function can be entered or left. */
export interface Point {
  /** Its index in `Routine.points`. */
  id: number;
  /** `growth` is where the stack has just grown, and `return` where a call comes back. */
  readonly kind: "label" | "growth" | "step" | "return" | "access" | "fault";
  readonly site: SiteId;
  /** How many temporaries are in use. */
  readonly temporaries: number;
  readonly hazard: Hazard | undefined;
  /** Of the call that comes back here. */
  readonly argumentBytes: number | undefined;
}

export type Instruction =
  | { readonly kind: "code"; readonly text: string }
  | { readonly kind: "label"; readonly point: Point }
  | { readonly kind: "jump"; readonly target: Point; readonly condition?: string }
  | { readonly kind: "switch"; readonly value: string; readonly targets: ReadonlyMap<number, Point> }
  /** Leaves the function if the steps are used up or the site is marked, and tests that again on resuming. */
  | { readonly kind: "step"; readonly point: Point }
  /** Leaves the function if the condition holds, to be resumed after this instruction. */
  | { readonly kind: "exit"; readonly condition: string; readonly point: Point; readonly details?: string }
  /** Only the observed variant has these two. */
  | { readonly kind: "access"; readonly operands: string; readonly point: Point }
  | { readonly kind: "local-write"; readonly operands: string };

export interface Routine extends CompiledFunction {
  /** Its index among the callees. */
  readonly index: number;
  readonly entry: SiteId;
  readonly parameterBytes: number;
  /** The part of the frame, below the locals, that holds the arguments of its calls. */
  readonly argumentBytes: number;
  readonly hasVariableLengthArray: boolean;
  readonly temporaries: number;
  readonly instructions: readonly Instruction[];
  readonly points: readonly Point[];
  /** The callees that it calls by name, as `f0`, `f1`… */
  readonly callees: ReadonlySet<number>;
  /** Its JavaScript, once a machine has needed it. */
  readonly texts: Partial<Record<Variant | `${Variant} with marks`, string>>;
}

/**
 * The variants have the same frames, points and steps. `fast` is entered only by a call or at the start of a loop.
 * `resuming` is entered anywhere, and hands over to `fast` when it next loops. `observed` also reports each access.
 */
export type Variant = "fast" | "resuming" | "observed";

/** Memory that is mapped from the start. What `bytes` does not cover is zero. */
export interface Segment {
  readonly address: number;
  readonly size: number;
  readonly protection: Protection;
  readonly bytes: Uint8Array;
}

export interface Executable {
  /** The functions, then the names of the kernel calls. */
  readonly callees: readonly (Routine | string)[];
  readonly routineOfSite: readonly (Routine | undefined)[];
  readonly segments: readonly Segment[];
  /** Generated code holds no names, so it gives an array by its index here. */
  readonly arrayNames: readonly string[];
  readonly lists: ListOperations;
  readonly poolStart: number;
  /** The most that one function has. */
  readonly temporaries: number;
}
