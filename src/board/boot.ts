/** Puts a kernel on a board, at the first step of its main function. */

import type { Machine, MachineSnapshot } from "../machine/contract";
import { createMachine } from "../machine/machine";
import type { Program } from "../machine/program";
import type { Listener } from "../target/events";
import { threadFinderOf } from "../target/list-checks";
import type { Target } from "../target/target";
import type { Names } from "./board";
import { restartInterval } from "./clock";
import type { BoardConfig } from "./config";
import { watchSerialDriver } from "./devices/serial";
import { instructionsOf } from "./instructions";
import { watchLibrary } from "./monitor/library";
import { watchPriorities } from "./monitor/priorities";
import { watchSynchronisation } from "./monitor/synch";
import { watchThreads } from "./monitor/threads";
import { watchWaits } from "./monitor/waits";
import { OwnKernel } from "./own-kernel";
import { watchSignals } from "./signals/watch";
import type { SignalTracker } from "./signals/tracker";

export interface BootRequest {
  readonly config: BoardConfig;
  readonly listener: Listener;
  namesOf(target: Target): Names;
  /** Adds more watchers of the kernel, such as the referee's. */
  addWatchers(kernel: OwnKernel, signals: SignalTracker | undefined): void;
}

interface Spare {
  readonly machine: Machine;
  readonly fresh: MachineSnapshot;
}

/** Generated code belongs to one machine, and takes a while to get fast. So a machine is used again when it is free. */
const spares = new WeakMap<Program, Spare>();

export function bootKernel({ config, listener, namesOf, addWatchers }: BootRequest): OwnKernel {
  const { program, processor } = config.image;
  const spare = takeMachine(program);
  const { machine } = spare;
  const kernel = new OwnKernel(machine, config, listener, namesOf);
  kernel.release = () => void spares.set(program, spare);
  machine.lists.threads = threadFinderOf(kernel);
  for (const watch of [
    watchSerialDriver,
    watchLibrary,
    watchThreads,
    watchWaits,
    watchSynchronisation,
    watchPriorities,
  ])
    watch(kernel);
  addWatchers(kernel, watchSignals(kernel));
  machine.connect({ ...instructionsOf(kernel), ...processor.calls(kernel) }, kernel.monitor.hooks());
  const stack = (kernel.running.stack = processor.load(kernel));
  restartInterval(kernel, 0);
  machine.run(stack, 0, false);
  return kernel;
}

function takeMachine(program: Program): Spare {
  const spare = spares.get(program);
  spares.delete(program);
  if (!spare) {
    const machine = createMachine(program);
    return { machine, fresh: machine.snapshot() };
  }
  const { machine, fresh } = spare;
  machine.restore(fresh);
  machine.marks.fill(0);
  machine.lists.onChange = undefined;
  Object.assign(machine, { marksEnabled: false, observer: undefined, onWarning: undefined, onStackGuard: undefined });
  Object.assign(machine, { interrupted: false, interruptsEnabled: false, interruptWaiting: false });
  return spare;
}
