/** The parts of a kernel that are written in assembly, and so differ from one processor to the next. */

import type { DataModel } from "../c/data-model";
import type { Context, KernelCall } from "../machine/contract";
import type { Board } from "./board";

export interface Processor {
  readonly model: DataModel;
  /** The page of the first thread, as the loader chooses it. */
  readonly firstStackPage: number;
  /** The address below which the kernel's code and data must end. */
  readonly imageEnd: number;
  /** The functions that the assembly files define. */
  readonly assemblyFunctions: ReadonlySet<string>;
  /** The variables that the assembly files and the linker script define. */
  readonly linkerSymbols: ReadonlyMap<string, number>;
  /** The names of the assembly files that it stands in for. */
  readonly knownAssembly: RegExp;
  /** Fills memory as the loader would, and returns the first thread, about to call the kernel's main function. */
  load(board: Board): Context;
  /** The assembly functions, and the intrinsics that only this processor has. One that switches threads calls `Board.request`. */
  calls(board: Board): Record<string, KernelCall>;
  /** The bytes that an interrupt pushes before it calls `intr_handler`. Returns the address of that call's arguments. */
  pushInterruptFrame(board: Board, stackPointer: number, vector: number, errorCode: number): number;
  /** Whether interrupts stay on in the handler of this vector, by the kernel's table of interrupts. */
  keepsInterruptsOn(board: Board, vector: number): boolean;
  /** Saves in memory where the running thread stands, as a switch does. Returns the saved stack pointer. */
  saveThread(board: Board, pcb: number): number;
  /** The stack pointer that a switch to this `struct thread` would load. */
  savedStackPointer(board: Board, pcb: number): number;
  /** Starts a thread from what `thread_create` has prepared. None if memory holds no such thing. */
  startThread(board: Board, pcb: number, previous: number): Context | undefined;
}
