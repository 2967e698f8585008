/** threads/thread.h and threads/interrupt.h */

import { NICE_MAX, NICE_MIN, PRI_DEFAULT, PRI_MAX, PRI_MIN } from "../config";
import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { NAME_LENGTH } from "../pcb";
import { setBasePriority } from "../scheduler/donation";
import { hundredths, setNice } from "../scheduler/mlfqs";
import { reschedule } from "../scheduler/reschedule";
import { block, createThread, exitThread } from "../threads";
import { unblock } from "../waiting";
import { argument, needInterrupts, needPointer, upperHalf } from "./arguments";
import type { CallTable } from "./table";

const INTR_OFF = 0;
const INTR_ON = 1;

export const THREAD_CALLS: CallTable = {
  thread_create(kernel, args) {
    const name = kernel.memory.string(needPointer(argument(kernel, args, 0), "thread_create", "name"), NAME_LENGTH);
    const priority = inRange("thread_create", "priority", argument(kernel, args, 1));
    const address = needPointer(argument(kernel, args, 2), "thread_create", "function");
    if (kernel.machine.program.functionAt(address) === undefined) fault({ kind: "bad-call", address });
    warnIfIgnored(kernel, "thread_create", priority);
    const start = { address, aux: argument(kernel, args, 3), auxHigh: upperHalf(kernel, args, 3) };
    return createThread(kernel, { name, priority, size: kernel.config.stackSize, start });
  },
  thread_block(kernel) {
    needInterrupts(kernel, "off", "thread_block");
    block(kernel, { kind: "block", since: kernel.stamp(kernel.running) });
  },
  thread_unblock: (kernel, args) => unblock(kernel, needPointer(argument(kernel, args, 0), "thread_unblock", "thread")),
  thread_yield: (kernel) => reschedule(kernel, "yield"),
  thread_exit: (kernel) => exitThread(kernel, "thread_exit"),
  thread_current: ({ running }) => running.pcb.address,
  thread_tid: ({ running }) => running.tid,
  thread_name: ({ running, layout }) => running.pcb.address + layout.fields.name,
  threads_ready: ({ state }) => state.readyCount,
  thread_print_stats(kernel) {
    const { tick, idleTicks } = kernel.state;
    kernel.print(`Thread: ${idleTicks} idle ticks, ${tick - idleTicks} kernel ticks, 0 user ticks\n`);
  },
  __all_threads(kernel) {
    needInterrupts(kernel, "off", "thread_foreach");
    return kernel.allList;
  },

  thread_get_priority: ({ running }) => running.pcb.priority,
  thread_set_priority(kernel, args) {
    const priority = inRange("thread_set_priority", "priority", argument(kernel, args, 0));
    warnIfIgnored(kernel, "thread_set_priority", priority);
    setBasePriority(kernel, priority);
  },
  thread_get_nice: ({ running }) => running.pcb.nice,
  thread_set_nice: (kernel, args) => setNice(kernel, inRange("thread_set_nice", "nice", argument(kernel, args, 0))),
  thread_get_recent_cpu: ({ running }) => hundredths(running.pcb.recentCpu),
  thread_get_load_avg: ({ state }) => hundredths(state.loadAverage),

  intr_get_level: ({ running }) => (running.interruptsOff ? INTR_OFF : INTR_ON),
  intr_set_level: (kernel, args) => setInterruptLevel(kernel, argument(kernel, args, 0)),
  intr_enable: (kernel) => setInterruptLevel(kernel, INTR_ON),
  intr_disable: (kernel) => setInterruptLevel(kernel, INTR_OFF),
  // C never runs inside an interrupt handler.
  intr_context: () => 0,
};

/** Warns once, and only if the user did not choose round-robin. */
function warnIfIgnored(kernel: Kernel, call: string, priority: number): void {
  const { config, state } = kernel;
  if (!config.isRoundRobinByDefault || priority === PRI_DEFAULT || state.hasIgnoredPriority) return;
  state.hasIgnoredPriority = true;
  kernel.warn(kernel.running, { kind: "ignored-priority", call, priority });
}

function inRange(call: string, what: "priority" | "nice", value: number): number {
  const [low, high] = what === "priority" ? [PRI_MIN, PRI_MAX] : [NICE_MIN, NICE_MAX];
  return value >= low && value <= high ? value : fault({ kind: "out-of-range", call, what, value, low, high });
}

/** Returns the previous level. A tick that was held comes as soon as interrupts are on. */
function setInterruptLevel(kernel: Kernel, level: number): number {
  const { running } = kernel;
  const previous = running.interruptsOff ? INTR_OFF : INTR_ON;
  if (level === INTR_ON) {
    running.interruptsOff = undefined;
    if (kernel.state.tickHeld) kernel.machine.interrupted = true;
  } else {
    running.interruptsOff ??= kernel.stamp(running);
  }
  return previous;
}
