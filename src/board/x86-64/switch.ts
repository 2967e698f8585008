/** The assembly of `thread_launch` and `do_iret`: a thread that is not running has its registers in its field `tf`. */

import type { Context } from "../../machine/contract";
import type { Board } from "../board";
import { updateInterruptLine } from "../devices/pic";
import { pageOf } from "../layout";
import { emptyContext } from "../ram";
import { INTERRUPT_FLAG, Saved, saveRegisters } from "./frame";

export function frameOffset({ structs }: Board): number {
  return structs.frameOffset ?? 0;
}

export function saveThread(board: Board, pcb: number): number {
  const stackPointer = board.running.stack?.frames.at(-1)?.stackPointer ?? 0;
  saveRegisters(board, pcb + frameOffset(board), stackPointer);
  return stackPointer;
}

export function savedStackPointer(board: Board, pcb: number): number {
  return board.machine.memory.i32(pcb + frameOffset(board) + Saved.rsp);
}

/** `thread_create` has put a function in `rip`, and its two arguments in `rdi` and `rsi`. */
export function startThread(board: Board, pcb: number): Context | undefined {
  const { machine } = board;
  const { memory, program } = machine;
  const frame = pcb + frameOffset(board);
  const entry = program.functionAt(memory.i32(frame + Saved.rip));
  const args = (savedStackPointer(board, pcb) & -memory.wordSize) - 2 * memory.wordSize;
  if (typeof entry !== "object" || !memory.allows(args, 2 * memory.wordSize, true)) return undefined;
  [Saved.rdi, Saved.rsi].forEach((register, index) =>
    memory.write(args + index * memory.wordSize, memory.bytes(frame + register, memory.wordSize)),
  );
  const context = emptyContext(board, pageOf(args));
  machine.pushCall(context, entry, args);
  machine.interruptsEnabled = (memory.i32(frame + Saved.flags) & INTERRUPT_FLAG) !== 0;
  updateInterruptLine(board);
  return context;
}
