/** devices/timer.h */

import { TIMER_FREQ } from "../config";
import type { Kernel } from "../kernel";
import { delay, sleep } from "../sleep";
import { needInterrupts, wideArgument, wideResult } from "./arguments";
import type { CallTable } from "./table";

export const TIMER_CALLS: CallTable = {
  timer_ticks: (kernel) => wideResult(kernel, kernel.state.tick),
  timer_elapsed: (kernel, args) => wideResult(kernel, kernel.state.tick - wideArgument(kernel, args)),
  timer_sleep(kernel, args) {
    needInterrupts(kernel, "on", "timer_sleep");
    sleep(kernel, wideArgument(kernel, args));
  },
  timer_msleep: (kernel, args) => sleepFor(kernel, "timer_msleep", wideArgument(kernel, args), 1e3),
  timer_usleep: (kernel, args) => sleepFor(kernel, "timer_usleep", wideArgument(kernel, args), 1e6),
  timer_nsleep: (kernel, args) => sleepFor(kernel, "timer_nsleep", wideArgument(kernel, args), 1e9),
  timer_mdelay: (kernel, args) => delayFor(kernel, wideArgument(kernel, args), 1e3),
  timer_udelay: (kernel, args) => delayFor(kernel, wideArgument(kernel, args), 1e6),
  timer_ndelay: (kernel, args) => delayFor(kernel, wideArgument(kernel, args), 1e9),
  timer_print_stats: (kernel) => kernel.print(`Timer: ${kernel.state.tick} ticks\n`),
};

/** As in Pintos: the time is rounded down to whole ticks, and less than one tick is a busy wait. */
function sleepFor(kernel: Kernel, call: string, amount: number, perSecond: number): void {
  needInterrupts(kernel, "on", call);
  const ticks = Math.trunc((amount * TIMER_FREQ) / perSecond);
  if (ticks > 0) sleep(kernel, ticks);
  else delayFor(kernel, amount, perSecond);
}

function delayFor(kernel: Kernel, amount: number, perSecond: number): void {
  delay(kernel, Math.trunc((amount * TIMER_FREQ * kernel.config.stepsPerTick) / perSecond));
}
