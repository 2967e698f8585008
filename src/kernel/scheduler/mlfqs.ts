/** The 4.4BSD scheduler of the Pintos manual. `load_avg` and `recent_cpu` are 17.14 fixed-point numbers. */

import { FIXED_ONE } from "../../target/threads";
import { IDLE_TID, PRI_MAX, PRI_MIN, TIMER_FREQ } from "../config";
import type { Kernel } from "../kernel";
import type { Pcb } from "../pcb";
import type { Thread } from "../state";
import { liveThreads } from "../threads";
import { changePriority } from "./ready-queue";
import { preemptIfOutranked } from "./reschedule";

export const PRIORITY_INTERVAL = 4;

/** priority = PRI_MAX - recent_cpu / 4 - nice * 2, rounded down. */
export function mlfqsPriority({ recentCpu, nice }: Pcb): number {
  const priority = Math.floor(PRI_MAX - recentCpu / 4 / FIXED_ONE - nice * 2);
  return Math.min(PRI_MAX, Math.max(PRI_MIN, priority));
}

/** A hundred times the number, rounded to the nearest integer, as `thread_get_load_avg` reports it. */
export function hundredths(fixed: number): number {
  return Math.sign(fixed) * Math.round((Math.abs(fixed) * 100) / FIXED_ONE);
}

export function mlfqsTick(kernel: Kernel): void {
  const { state, running } = kernel;
  if (running.tid !== IDLE_TID) {
    running.pcb.recentCpu += FIXED_ONE;
    if (!state.charged.includes(running.tid)) state.charged.push(running.tid);
  }
  if (state.tick % TIMER_FREQ === 0) {
    updateLoadAverage(kernel);
    decayRecentCpu(kernel);
  }
  if (state.tick % PRIORITY_INTERVAL === 0) {
    // The formula gives every other thread the priority that it has.
    for (const tid of state.charged) updatePriority(kernel, kernel.thread(tid));
    state.charged = [];
  }
}

/** load_avg = (59/60) * load_avg + (1/60) * ready_threads */
function updateLoadAverage({ state }: Kernel): void {
  const wanting = state.readyCount + (state.running === IDLE_TID ? 0 : 1);
  state.loadAverage = Math.trunc((59 * state.loadAverage + wanting * FIXED_ONE) / 60);
}

/** recent_cpu = (2 * load_avg) / (2 * load_avg + 1) * recent_cpu + nice */
function decayRecentCpu(kernel: Kernel): void {
  const twiceLoad = 2 * kernel.state.loadAverage;
  const decay = Math.trunc((twiceLoad * FIXED_ONE) / (twiceLoad + FIXED_ONE));
  const threads = liveThreads(kernel).filter(({ tid }) => tid !== IDLE_TID);
  for (const { pcb } of threads) pcb.recentCpu = Math.trunc((decay * pcb.recentCpu) / FIXED_ONE) + pcb.nice * FIXED_ONE;
  kernel.state.charged = threads.map(({ tid }) => tid);
}

function updatePriority(kernel: Kernel, thread: Thread): void {
  if (thread.end) return;
  thread.pcb.basePriority = mlfqsPriority(thread.pcb);
  changePriority(kernel, thread, thread.pcb.basePriority, "mlfqs");
}

/** `thread_set_nice`. The other schedulers store the value and ignore it. */
export function setNice(kernel: Kernel, nice: number): void {
  kernel.running.pcb.nice = nice;
  if (kernel.config.scheduler !== "mlfqs") return;
  updatePriority(kernel, kernel.running);
  preemptIfOutranked(kernel);
}
