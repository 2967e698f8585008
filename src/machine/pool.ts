/** Generated code belongs to one machine, and takes a while to get fast. So a machine is used again when it is free. */

import type { Machine, MachineSnapshot } from "./contract";
import { createMachine } from "./machine";
import type { Program } from "./program";

interface Spare {
  readonly machine: Machine;
  readonly fresh: MachineSnapshot;
}

const spares = new WeakMap<Program, Spare>();

/** A machine in the state of a new one. After `release`, its borrower must not touch it again. */
export function borrowMachine(program: Program): { machine: Machine; release: () => void } {
  const spare = takeSpare(program) ?? createSpare(program);
  return { machine: spare.machine, release: () => void spares.set(program, spare) };
}

function createSpare(program: Program): Spare {
  const machine = createMachine(program);
  return { machine, fresh: machine.snapshot() };
}

function takeSpare(program: Program): Spare | undefined {
  const spare = spares.get(program);
  if (!spare) return undefined;
  spares.delete(program);
  const { machine, fresh } = spare;
  machine.restore(fresh);
  machine.marks.fill(0);
  machine.lists.onChange = undefined;
  Object.assign(machine, { marksEnabled: false, observer: undefined, onWarning: undefined, onStackGuard: undefined });
  Object.assign(machine, { interrupted: false, interruptsEnabled: false, interruptWaiting: false });
  return spare;
}
