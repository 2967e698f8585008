/** KAIST's `struct intr_frame`. It lies on the stack during an interrupt, and in `struct thread` between two runs. */

import type { Board } from "../board";

export const enum Saved {
  rsi = 64,
  rdi = 72,
  es = 120,
  ds = 128,
  vector = 136,
  errorCode = 144,
  rip = 152,
  cs = 160,
  flags = 168,
  rsp = 176,
  ss = 184,
  size = 192,
}

export const INTERRUPT_FLAG = 0x200;
const RESERVED_FLAG = 0x2;
const CODE_SEGMENT = 0x08;
const DATA_SEGMENT = 0x10;
const STACK_ALIGNMENT = 16;
const GATE_SIZE = 16;
/** The byte of a gate that holds its type, whose lowest bit tells a trap gate from an interrupt gate. */
const GATE_TYPE = 5;

/** Saves where the running thread stands. Code has no addresses within a function, so `rip` is one past its start. */
export function saveRegisters({ machine, running }: Board, frame: number, stackPointer: number): void {
  const { memory, program } = machine;
  const code = program.sites[running.stack?.frames.at(-1)?.site ?? 0]?.function.address;
  memory.setPointer(frame + Saved.rip, code === undefined ? 0 : code + 1);
  memory.setPointer(frame + Saved.rsp, stackPointer);
  memory.setI32(frame + Saved.flags, RESERVED_FLAG | (machine.interruptsEnabled ? INTERRUPT_FLAG : 0));
  memory.setI32(frame + Saved.cs, CODE_SEGMENT);
  memory.setI32(frame + Saved.es, DATA_SEGMENT);
  memory.setI32(frame + Saved.ds, DATA_SEGMENT);
  memory.setI32(frame + Saved.ss, DATA_SEGMENT);
}

export function pushInterruptFrame(board: Board, top: number, vector: number, errorCode: number): number {
  const { memory } = board.machine;
  const frame = (top & -STACK_ALIGNMENT) - Saved.size;
  const args = frame - memory.wordSize;
  memory.fill(frame, Saved.size, 0);
  saveRegisters(board, frame, top);
  memory.setI32(frame + Saved.vector, vector);
  memory.setI32(frame + Saved.errorCode, errorCode);
  memory.setPointer(args, frame);
  return args;
}

export function keepsInterruptsOn({ machine, state }: Board, vector: number): boolean {
  return (machine.memory.u8((state.devices.interruptTable ?? 0) + GATE_SIZE * vector + GATE_TYPE) & 1) !== 0;
}
