/** threads/signal.h. Only the low byte of a set is read, because real tests pass an `int8_t *` (M1). */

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

  sigemptyset: (kernel, args) => writeSet(kernel, argument(kernel, args, 0), 0),
  sigfillset: (kernel, args) => writeSet(kernel, argument(kernel, args, 0), FULL_SET),
  sigpending: (kernel, args) => writeSet(kernel, argument(kernel, args, 0), pendingSet(kernel)),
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
    writeSet(kernel, argument(kernel, args, 2), before);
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

/** Returns -1 for a null set (M2). */
function writeSet({ memory }: Kernel, address: number, set: number): number {
  if (address === 0) return -1;
  memory.check(address, 2, true);
  memory.setU16(address, set);
  return 0;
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
