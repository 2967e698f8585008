/**
 * The machine as its users see it. Addresses and 32-bit values are signed 32-bit numbers, so that the kernel addresses
 * of i386 (0xc0000000 and up) are negative. For 64-bit pointers, see `c/data-model.ts`.
 */

import type { Lists } from "./lists/checker";
import type { CompiledFunction, Program, SiteId } from "./program";
import type { MachineWarning } from "./warnings";

/** A paused call. The machine never changes one, so a copy of a context may share its frames. */
export interface Frame {
  site: SiteId;
  /** Where it goes on. At a `call` site this tells whether the call has begun. */
  point: number;
  base: number;
  /** The lowest stack address that it uses. Within a call, that is where the arguments lie. */
  stackPointer: number;
  temporaries: number[];
}

/** A paused thread. Plain data. */
export interface Context {
  /** Outermost first. Complete whenever `Machine.run` is not running. */
  frames: Frame[];
  readonly stackLow: number;
  readonly stackHigh: number;
  /** The first time that the stack grows below this address, `Machine.onStackGuard` is called, and this is cleared. */
  stackGuard?: number | undefined;
  /** What the innermost call returned: of a kernel call that interrupted the run, or of the thread's function. */
  result: number;
  resultHigh: number;
}

/** Takes the address of its arguments, which lie in slots of `Memory.wordSize` bytes. It may throw a `Trap`. */
export type KernelCall = (args: number) => number | void;

/** Thrown to end a run with a fault of the program. `Machine.run` throws it on once the frames are complete. */
export class Trap<Cause = unknown> {
  constructor(readonly cause: Cause) {}
}

/** The faults that the machine finds by itself. The innermost frame stands at the site. */
export type MachineFault =
  | { kind: "bad-access"; address: number; size: number; write: boolean; protection: Protection }
  | { kind: "bad-call"; address: number }
  /** An index outside an array whose length is declared. `name` is empty unless the array has a simple name. */
  | { kind: "bad-index"; name: string; index: number; length: number }
  | { kind: "division"; overflow: boolean }
  /** The innermost frame is the call that did not fit. It needed `bytes`. */
  | { kind: "stack-overflow"; bytes: number }
  /** The return address of the innermost frame was overwritten. */
  | { kind: "stack-smashed" }
  | { kind: "bad-array-length"; bytes: number }
  | { kind: "bad-free"; address: number };

/** What C may do with a byte. */
export type Protection = "open" | "read-only" | "unmapped" | "heap-guard" | "freed";

export interface Memory {
  /** The bytes in a pointer. `i32` of a pointer gives the address that it leads to. */
  readonly wordSize: number;
  /** These do not check the address. One outside memory reads as 0 and ignores writes. */
  u8(address: number): number;
  u16(address: number): number;
  i32(address: number): number;
  setU8(address: number, value: number): void;
  setU16(address: number, value: number): void;
  setI32(address: number, value: number): void;
  setPointer(address: number, target: number): void;
  /** A view, not a copy, for reading at once. It may stop short where nothing is mapped. */
  bytes(address: number, size: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
  fill(address: number, size: number, byte: number): void;

  /** Whether C could make this access. */
  allows(address: number, size: number, write: boolean): boolean;
  /** Throws a `bad-access` trap unless C could make this access. During a kernel call it may also give a warning. */
  check(address: number, size: number, write: boolean): void;
  /** As `check` for a read, and it warns if none of the bytes has been written. */
  checkValue(address: number, size: number): void;
  /** The checked bytes of a string, one character each, up to its NUL or `limit`. */
  string(address: number, limit?: number): string;
  protection(address: number): Protection;
  protect(address: number, size: number, protection: Protection): void;
  /**
   * Returns a hash function that reads only the pages written from now on. If two of its results are equal, memory was
   * the same at both times. The reverse need not hold. It must not be used after the next call of this.
   */
  watchChanges(): () => number;
  /** Makes it a warning to read these open bytes before something is stored there. */
  markUnwritten(address: number, size: number): void;
}

/** Who did something, and where. The machine stores it and does not read it. */
export interface Origin {
  readonly tid: number;
  readonly site: SiteId;
}

export interface Block {
  readonly kind: "malloc" | "pages";
  readonly address: number;
  readonly size: number;
  readonly allocated: Origin;
  readonly freed: Origin | undefined;
}

/** New memory is zero. Freed memory stays `freed` for a long while before it is used again. */
export interface Heap {
  /** Returns 0 when memory has run out. */
  allocate(size: number, origin: Origin): number;
  /** Returns page-aligned memory, or 0. */
  allocatePages(count: number, origin: Origin): number;
  /** Throws a `bad-free` trap unless a live block of this kind starts here. */
  free(kind: Block["kind"], address: number, origin: Origin): Block;
  /** The live or freed block that holds the address, or whose guard does. */
  blockAt(address: number): Block | undefined;
}

/**
 * On bare metal: what the kernel's own allocators do, for the warnings about its use of memory. No call changes a byte
 * of memory, or what the program may do with it.
 */
export interface BlockTracker {
  /** Asked before each warning about an access. True drops it: an allocator may touch free memory. */
  isExempt: (() => boolean) | undefined;
  /** Makes it a warning to touch the bytes after each static variable. It is called once RAM is open. */
  watchStatics(): void;
  add(block: Block, isWritten: boolean): void;
  /** Pages that `malloc` has taken, to cut blocks from. */
  addArena(address: number, size: number): void;
  /** Does nothing unless a live block of this kind starts here. `size` is for pages that are freed in parts. */
  remove(kind: Block["kind"], address: number, origin: Origin, size?: number): void;
  blockAt(address: number): Block | undefined;
}

/** Sees the program's loads and stores. */
export interface Observer {
  /** Makes one access of each that the processor splits in two: of 64 bits, or a store to a bit-field. */
  readonly wholeAccesses?: boolean;
  /** Before each access that another thread could see. True pauses the run there; it is not asked again on resuming. */
  access(address: number, size: number, write: boolean, site: SiteId): boolean;
  /** At each store to a local that no other thread can reach. */
  localWrite(address: number, size: number, site: SiteId): void;
}

/**
 * Sees the calls of one function, without pausing the run. `args` is the address of the arguments, and `site` the
 * innermost call in the user's own code. A hook may read and write memory, and call `Machine.endSteps`.
 */
export interface Hook {
  enter(args: number, site: SiteId): void;
  exit(result: number, resultHigh: number): void;
}

/** Why `Machine.run` came back. */
export type Pause =
  /** The steps are used up, and the next one has not begun. */
  | "steps"
  /** A step at a marked site has not begun. If the steps are also used up, the reason is `steps`. */
  | "mark"
  /** A kernel call has returned while `interrupted` was set. The innermost frame stands at its `call` site. */
  | "call"
  | "access"
  /** The outermost function has returned and no frame is left, or the innermost frame is now a stub. */
  | "returned";

/** Memory and heap at one time. It shares unchanged pages with the one before it. */
export interface MachineSnapshot {
  /** Its pages and tables. Summing `byteLength` over the distinct parts of some snapshots gives what they cost. */
  readonly parts: readonly { readonly byteLength: number }[];
}

/** State of another module that goes back in time with the machine. The fingerprint leaves it out. */
export interface SavedState<State = unknown> {
  /** What it returns must never change afterwards. It is called at each snapshot, so it should be quick. */
  save(): State;
  restore(state: State): void;
}

/** Where a run pauses never changes what it does, down to the last byte of memory. */
export interface Machine {
  readonly program: Program;
  readonly memory: Memory;
  readonly heap: Heap;
  readonly blocks: BlockTracker;
  readonly lists: Lists;
  /** By site. A step at a site that is not 0 here pauses the run, while `marksEnabled` is set. */
  readonly marks: Uint8Array;
  marksEnabled: boolean;
  observer: Observer | undefined;
  /** While set, the run pauses as soon as a kernel call returns. The machine never changes it. */
  interrupted: boolean;
  /** During a kernel call: the innermost call in the user's own code. */
  readonly callSite: SiteId;
  /** A kernel call that returns a 64-bit integer leaves the upper half here. */
  resultHigh: number;
  /** The steps begun by the last `run`, also when it threw; during a kernel call or an observer's, those so far. */
  readonly stepsTaken: number;

  /** On bare metal: the processor's interrupt flag. No snapshot holds this, nor the three below. */
  interruptsEnabled: boolean;
  /** In a hook's `exit`: the `return` statement that was taken. `NO_SITE` at a closing brace. */
  returnSite: SiteId;
  /** While this is set, code that turns interrupts on begins no further step. */
  interruptWaiting: boolean;
  /** While this is set, each address below the size of RAM stands for the same byte of RAM, as it does early in a boot. */
  lowMemoryMapped: boolean;
  /** Whether the flag has been set at any time since this was last asked. */
  takeInterruptsWereOn(): boolean;
  onStackGuard: (() => void) | undefined;
  /**
   * Called in the middle of a step, once for each kind and site; the frames are not complete then. It may call
   * `endSteps` or set `interrupted`: either way the run begins no further step.
   */
  onWarning: ((warning: MachineWarning) => void) | undefined;

  /** Passes a warning to `onWarning`, unless one of this kind has been reported at this site. */
  warn(warning: MachineWarning): void;
  /** Makes the state a part of every snapshot. It is called before the first snapshot. */
  addSavedState<State>(state: SavedState<State>): void;

  /** Gives the machine the kernel's calls, by name, and the hooks. It is called before the first run. */
  connect(calls: Readonly<Record<string, KernelCall>>, hooks?: ReadonlyMap<CompiledFunction, Hook>): void;
  /** Makes a paused context call a function, whose arguments lie at `args`, before it goes on. */
  pushCall(context: Context, callee: CompiledFunction, args: number): void;
  /** Adds a frame that lies at no site. The run pauses when it gets back to it; the caller then pops it. */
  pushStub(context: Context, stackPointer: number, data: number[]): void;
  /** A thread that is about to call `target`, a function or kernel call, with these 32-bit words as its arguments. */
  createContext(stackLow: number, stackHigh: number, target: number, args: readonly number[]): Context;
  /**
   * Begins at most `steps` steps (below 2^30). With `passMark`, the first of them ignores its mark. It must not be
   * called during a run, nor for a context whose last run threw.
   */
  run(context: Context, steps: number, passMark: boolean): Pause;
  /** For an observer: lets the run begin no further step. */
  endSteps(): void;
  /** This, `restore` and `fingerprint` are for use between runs. */
  snapshot(): MachineSnapshot;
  restore(snapshot: MachineSnapshot): void;
  /** A 53-bit hash of the bytes of memory and their protection. It reads only the pages that have changed. */
  fingerprint(): number;
}
