/** Puts a kernel on a board, at the first step of its main function. */

import type { Machine } from "../machine/contract";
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

export function bootKernel(machine: Machine, { config, listener, namesOf, addWatchers }: BootRequest): OwnKernel {
  const { processor } = config.image;
  const kernel = new OwnKernel(machine, config, listener, namesOf);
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
