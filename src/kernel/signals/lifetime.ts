/** S6: SIG_CPU comes at the first tick at which a thread is older than its lifetime, once for each limit. */

import { SIG_CPU } from "../../target/signals";
import { addAlarm, cancelAlarm, takeDueAlarm } from "../alarms";
import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import { raise } from "./send";

/** Age counts from the thread's creation, in every state. */
export function expiryOf({ created, lifetime }: Thread): number {
  return created.tick + (lifetime ?? Infinity) + 1;
}

/** A negative number of ticks lifts the limit. A SIG_CPU that is already pending stays. */
export function setLifetime(kernel: Kernel, thread: Thread, ticks: number): void {
  cancelLifetime(kernel, thread);
  const lifetime = ticks < 0 ? undefined : ticks;
  thread.lifetime = lifetime;
  if (lifetime !== undefined) addAlarm(kernel, kernel.state.lifetimeQueue, thread, expiryOf);
  const expires = lifetime === undefined ? undefined : Math.max(expiryOf(thread), kernel.state.tick + 1);
  kernel.emit(thread, { kind: "lifetime", lifetime, expires });
}

export function cancelLifetime(kernel: Kernel, thread: Thread): void {
  if (thread.lifetime !== undefined) cancelAlarm(kernel.state.lifetimeQueue, thread);
}

export function raiseExpiredLifetimes(kernel: Kernel): void {
  for (let thread; (thread = takeDueAlarm(kernel, kernel.state.lifetimeQueue, expiryOf));) {
    thread.exceededLifetime = thread.lifetime ?? 0;
    raise(kernel, thread, SIG_CPU, undefined);
  }
}
