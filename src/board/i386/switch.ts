/** `switch.S`: a thread that is not running has a `struct switch_threads_frame` where its `stack` field points. */

import type { Context } from "../../machine/contract";
import type { Board } from "../board";
import { pageOf } from "../layout";
import { emptyContext } from "../ram";
import { Stub } from "../stubs";

/** Offsets from the saved stack pointer: four registers, the return address, and the arguments of `switch_threads`. */
const RETURN_ADDRESS = 16;
const ARGUMENTS = 20;
/** Above them in a new thread: the function that `switch_entry` returns to, its return address and its arguments. */
const ENTRY_FUNCTION = 28;
const ENTRY_ARGUMENTS = 36;

export function saveThread({ machine, structs, running }: Board, pcb: number): number {
  const stackPointer = (running.stack?.frames.at(-1)?.stackPointer ?? 0) - ARGUMENTS;
  machine.memory.setI32(stackPointer + RETURN_ADDRESS, 0);
  machine.memory.setI32(pcb + (structs.offsets.stack ?? 0), stackPointer);
  return stackPointer;
}

export function savedStackPointer({ structs }: Board, pcb: number): number {
  return structs.read(pcb, "stack") ?? 0;
}

export function startThread(board: Board, pcb: number, previous: number): Context | undefined {
  const { machine, image } = board;
  const { memory, program } = machine;
  const saved = savedStackPointer(board, pcb);
  const entry = program.functionAt(memory.i32(saved + ENTRY_FUNCTION));
  if (program.functionAt(memory.i32(saved + RETURN_ADDRESS)) !== "switch_entry" || typeof entry !== "object") {
    return undefined;
  }
  const context = emptyContext(board, pageOf(saved));
  machine.pushCall(context, entry, saved + ENTRY_ARGUMENTS);
  if (!image.scheduleTail) return context;
  const args = saved + ENTRY_FUNCTION - 4;
  memory.setI32(args, previous);
  machine.pushStub(context, args, [Stub.threadStart]);
  machine.pushCall(context, image.scheduleTail, args);
  return context;
}
