/** A lock is a semaphore of value 1 with a holder, who alone may release it and may not take it twice. */

import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { updateDonations } from "../scheduler/donation";
import type { SyncRecord, Thread } from "../state";
import { threadAt } from "../threads";
import { initObject, sizeOfObject, useObject, valueAddress } from "./objects";
import { tryDown, up } from "./semaphore";
import { joinWaiters } from "./waiters";

export function initLock(kernel: Kernel, address: number): void {
  kernel.memory.setI32(valueAddress(kernel, initObject(kernel, "lock", address)), 1);
}

export function acquireLock(kernel: Kernel, address: number): void {
  const record = useObject(kernel, "lock", address);
  if (tryTake(kernel, record, "lock_acquire")) return;
  const { running } = kernel;
  const { object } = record;
  joinWaiters(kernel, record, { kind: "lock", since: kernel.stamp(running), object });

  const holder = holderOf(kernel, address);
  updateDonations(kernel, holder);
  // The end of a holder by a signal has had its warning already (D7).
  if (holder?.end && holder.end.cause !== "signal") {
    kernel.warn(running, { kind: "ended-holding", tid: holder.tid, object });
  }
  checkForCycle(kernel, running);
}

export function tryAcquireLock(kernel: Kernel, address: number): boolean {
  return tryTake(kernel, useObject(kernel, "lock", address), "lock_try_acquire");
}

function tryTake(kernel: Kernel, record: SyncRecord, call: string): boolean {
  const { running } = kernel;
  const { object } = record;
  if (holderOf(kernel, object.address) === running) fault({ kind: "lock-taken-twice", call, object });
  if (!tryDown(kernel, record)) return false;
  kernel.memory.setPointer(object.address, running.pcb.address);
  if (!running.locks.includes(object.address)) running.locks = [...running.locks, object.address];
  updateDonations(kernel, running);
  return true;
}

/** Releases the lock and ends the donations that came through it. It leaves preemption to its caller. */
export function releaseLock(kernel: Kernel, address: number, call: string): void {
  const record = useHeldLock(kernel, address, call);
  const { running } = kernel;
  kernel.memory.setPointer(address, 0);
  running.locks = running.locks.filter((lock) => lock !== address);
  up(kernel, record);
  updateDonations(kernel, running);
}

export function useHeldLock(kernel: Kernel, address: number, call: string): SyncRecord {
  const record = useObject(kernel, "lock", address);
  if (holderOf(kernel, address) !== kernel.running) fault({ kind: "lock-not-held", call, object: record.object });
  return record;
}

export function holdsLock(kernel: Kernel, address: number): boolean {
  kernel.memory.check(address, sizeOfObject(kernel, "lock"), false);
  return holderOf(kernel, address) === kernel.running;
}

/** The thread that `lock.holder` points to. It may be dead, and its page may be another thread's by now. */
export function holderOf(kernel: Kernel, lock: number): Thread | undefined {
  const address = kernel.memory.i32(lock);
  if (address === 0) return undefined;
  const taker = kernel.findThread(kernel.state.objects.get(lock)?.taken?.tid ?? 0);
  return taker?.pcb.address === address ? taker : threadAt(kernel, address);
}

/** The locks of `thread.locks` that are still the thread's: one may have been initialised anew, or freed. */
export function locksHeldBy(kernel: Kernel, thread: Thread): SyncRecord[] {
  return thread.locks.flatMap((address) => {
    const record = kernel.state.objects.get(address);
    const isHeld = kernel.memory.allows(address, 1, false) && holderOf(kernel, address) === thread;
    return record?.object.kind === "lock" && isHeld ? [record] : [];
  });
}

/** The holder of the lock for which this thread is blocked. */
export function blockerOf(kernel: Kernel, { wait, pcb }: Thread): Thread | undefined {
  return wait?.kind === "lock" && pcb.status === "blocked" ? holderOf(kernel, wait.object.address) : undefined;
}

/** A cycle is a deadlock as soon as it closes, unless the program uses `kill`, which could still break it. */
function checkForCycle(kernel: Kernel, waiter: Thread): void {
  const tids = [waiter.tid];
  for (let next = blockerOf(kernel, waiter); next !== waiter; next = blockerOf(kernel, next)) {
    // A chain longer than there are threads has run into an older cycle.
    if (!next || tids.length > kernel.state.liveCount) return;
    tids.push(next.tid);
  }
  if (!kernel.machine.program.linked.imports.has("kill")) fault({ kind: "lock-cycle", tids });
  kernel.warn(waiter, { kind: "lock-cycle", tids });
}
