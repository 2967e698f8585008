/** Which memory the user may change. */

import { InputError } from "../common/errors";
import { hex } from "../common/text";
import { IDLE_TID } from "../kernel/config";
import { PCB, PCB_SIZE } from "../kernel/pcb";
import { threadAt } from "../kernel/threads";
import type { Simulation } from "../run/simulation";
import { FULL_SET } from "../target/signals";
import { whyUnreadable } from "./values";

const SET_SIZE = 2;

/**
 * The user may write what C may, and also a thread's `mask` and `ignored`, on which nothing else in the kernel depends.
 * Returns the bytes to write, or throws an `InputError` with the reason.
 */
export function checkWrite({ kernel, machine }: Simulation, address: number, bytes: Uint8Array): Uint8Array {
  const { memory, heap } = machine;
  if (memory.allows(address, bytes.length, true)) return bytes;
  if (!memory.allows(address, bytes.length, false)) {
    throw new InputError(`cannot write to ${hex(address)}: ${whyUnreadable(memory, address)}`);
  }
  const page = heap.blockAt(address)?.address;
  const thread = page !== undefined && address - page < PCB_SIZE ? threadAt(kernel, page) : undefined;
  if (!thread) throw new InputError(`cannot write to ${hex(address)}: that memory is read-only`);
  const offset = address - thread.pcb.address;
  if ((offset !== PCB.mask && offset !== PCB.ignored) || bytes.length !== SET_SIZE) {
    throw new InputError("the kernel's queues and counts depend on that field; of a PCB you can set mask and ignored");
  }
  if (thread.tid === IDLE_TID) throw new InputError("idle receives no signal (T2)");
  // M1: a set has four bits.
  return Uint8Array.of((bytes[0] ?? 0) & FULL_SET, 0);
}
