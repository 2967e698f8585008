import type { Kernel } from "../kernel";
import { preemptIfOutranked } from "../scheduler/reschedule";
import type { SyncRecord } from "../state";
import { initObject, noteGiven, noteTaken, useObject, valueAddress } from "./objects";
import { bestWaiter, joinWaiters, wakeWaiter } from "./waiters";

export function semaInit(kernel: Kernel, address: number, value: number): void {
  kernel.memory.setI32(valueAddress(kernel, initObject(kernel, "semaphore", address)), value);
}

/** Waits until the value is positive, and lowers it. A woken waiter looks again: another may have come first. */
export function semaDown(kernel: Kernel, address: number): void {
  const record = useObject(kernel, "semaphore", address);
  if (tryDown(kernel, record)) return;
  joinWaiters(kernel, record, { kind: "semaphore", since: kernel.stamp(kernel.running), object: record.object });
}

export function semaTryDown(kernel: Kernel, address: number): boolean {
  return tryDown(kernel, useObject(kernel, "semaphore", address));
}

export function semaUp(kernel: Kernel, address: number): void {
  up(kernel, useObject(kernel, "semaphore", address));
  preemptIfOutranked(kernel);
}

/** For a semaphore, or the one inside a lock. */
export function tryDown(kernel: Kernel, record: SyncRecord): boolean {
  const address = valueAddress(kernel, record.object);
  const value = kernel.memory.i32(address);
  if (value === 0) return false;
  kernel.memory.setI32(address, value - 1);
  noteTaken(kernel, record);
  return true;
}

/** For a semaphore, or the one inside a lock. It wakes one waiter, and leaves preemption to its caller. */
export function up(kernel: Kernel, record: SyncRecord): void {
  const address = valueAddress(kernel, record.object);
  kernel.memory.setI32(address, kernel.memory.i32(address) + 1);
  const waiter = bestWaiter(kernel, record);
  noteGiven(kernel, record, waiter !== undefined);
  if (waiter) wakeWaiter(kernel, record, waiter);
}
