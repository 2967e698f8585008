/** threads/signal.h. Only the low byte of a set is read, because real tests pass an `int8_t *` (M1). */

import { sizeOf } from "../../c/types";
import { FULL_SET, bitOf, inSet, isSignal, type Signal } from "../../target/signals";
import type { Kernel } from "../kernel";
import { setLifetime } from "../signals/lifetime";
import { combineMask, pendingSet, setDisposition, setMask } from "../signals/masks";
import { kill } from "../signals/send";
import { argument, wideArgument } from "./arguments";
import type { CallTable } from "./table";

export const SIGNAL_CALLS: CallTable = {
  signal,
  Signal: signal,
  kill: (kernel, args) => kill(kernel, argument(kernel, args, 0), argument(kernel, args, 1)),
  setlifetime: (kernel, args) => setLifetime(kernel, kernel.running, wideArgument(kernel, args)),

  sigemptyset: (kernel, args) => writeSet(kernel, args, 0, 0),
  sigfillset: (kernel, args) => writeSet(kernel, args, 0, FULL_SET),
  sigpending: (kernel, args) => writeSet(kernel, args, 0, pendingSet(kernel)),
  sigaddset: (kernel, args) => changeSet(kernel, args, (set, member) => set | bitOf(member)),
  sigdelset: (kernel, args) => changeSet(kernel, args, (set, member) => set & ~bitOf(member)),
  sigismember(kernel, args) {
    const address = argument(kernel, args, 0);
    const member = argument(kernel, args, 1);
    return address !== 0 && isSignal(member) ? Number(inSet(readSet(kernel, address), member)) : -1;
  },

  /** M2: a null `set` only reports, a bad `how` writes nothing, and `old` may be the same object as `set`. */
  sigprocmask(kernel, args) {
    const how = argument(kernel, args, 0);
    const set = argument(kernel, args, 1);
    const before = kernel.running.pcb.mask;
    const mask = set === 0 ? before : combineMask(before, how, readSet(kernel, set));
    if (mask === undefined) return -1;
    writeSet(kernel, args, 2, before);
    setMask(kernel, mask);
    return 0;
  },
};

function signal(kernel: Kernel, args: number): number {
  return setDisposition(kernel, argument(kernel, args, 0), argument(kernel, args, 1));
}

function readSet({ memory }: Kernel, address: number): number {
  memory.checkValue(address, 1);
  return memory.u8(address);
}

/** Stores a set through the call's argument of this index. Returns -1 for a null set (M2). */
function writeSet(kernel: Kernel, args: number, index: number, set: number): number {
  const { memory } = kernel;
  const address = argument(kernel, args, index);
  if (address === 0) return -1;
  const isOneByte = pointsToByte(kernel, index) || !memory.allows(address + 1, 1, true);
  memory.check(address, isOneByte ? 1 : 2, true);
  if (isOneByte) memory.setU8(address, set);
  else memory.setU16(address, set);
  return 0;
}

/** Whether the program passed a pointer to one byte, whatever it was then cast to (M1). */
function pointsToByte(kernel: Kernel, index: number): boolean {
  let given = kernel.machine.program.sites[kernel.siteOf(kernel.running)]?.args?.[index];
  while (given?.kind === "cast") given = given.operand;
  const target = given?.type.kind === "pointer" ? given.type.target : undefined;
  return target?.kind === "integer" && sizeOf(target) === 1;
}

function changeSet(kernel: Kernel, args: number, change: (set: number, member: Signal) => number): number {
  const address = argument(kernel, args, 0);
  const member = argument(kernel, args, 1);
  if (address === 0 || !isSignal(member)) return -1;
  const set = readSet(kernel, address);
  kernel.memory.check(address, 1, true);
  kernel.memory.setU8(address, change(set, member));
  return 0;
}
