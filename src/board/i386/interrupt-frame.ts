/** `intr-stubs.S`: the `struct intr_frame` that lies on the stack while `intr_handler` runs. */

import type { Board } from "../board";

/** Offsets in the frame. An interrupt of the kernel itself pushes no `esp` and no `ss`. */
const enum Saved {
  es = 40,
  ds = 44,
  vector = 48,
  errorCode = 52,
  eip = 60,
  cs = 64,
  flags = 68,
  size = 72,
}

const CODE_SEGMENT = 0x08;
const DATA_SEGMENT = 0x10;
const GATE_SIZE = 8;
/** The byte of a gate that holds its type, whose lowest bit tells a trap gate from an interrupt gate. */
const GATE_TYPE = 5;

export function pushInterruptFrame(
  { machine, running }: Board,
  top: number,
  vector: number,
  errorCode: number,
): number {
  const { memory, program } = machine;
  const frame = top - Saved.size;
  const args = frame - 4;
  memory.fill(frame, Saved.size, 0);
  memory.setI32(frame + Saved.es, DATA_SEGMENT);
  memory.setI32(frame + Saved.ds, DATA_SEGMENT);
  memory.setI32(frame + Saved.vector, vector);
  memory.setI32(frame + Saved.errorCode, errorCode);
  memory.setI32(frame + Saved.eip, program.sites[running.stack?.frames.at(-1)?.site ?? 0]?.function.address ?? 0);
  memory.setI32(frame + Saved.cs, CODE_SEGMENT);
  memory.setI32(frame + Saved.flags, machine.interruptsEnabled ? 0x202 : 0x002);
  memory.setI32(args, frame);
  return args;
}

export function keepsInterruptsOn({ machine, state }: Board, vector: number): boolean {
  return (machine.memory.u8((state.devices.interruptTable ?? 0) + GATE_SIZE * vector + GATE_TYPE) & 1) !== 0;
}
