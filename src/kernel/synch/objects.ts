/** Semaphores, locks and conditions as they lie in simulated memory, and the record that the kernel keeps of each. */

import { isList } from "../../machine/lists/links";
import { PRI_MIN } from "../config";
import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { initList, listSize } from "../list";
import type { SyncRecord } from "../state";
import type { SyncObject } from "../../target/threads";

export function waitersList(kernel: Kernel, { kind, address }: SyncObject): number {
  return address + offsetOfWaiters(kernel, kind);
}

/** A semaphore's `value`, or that of the semaphore inside a lock, lies just before the waiters. */
export function valueAddress(kernel: Kernel, object: SyncObject): number {
  return waitersList(kernel, object) - kernel.memory.wordSize;
}

export function sizeOfObject(kernel: Kernel, kind: SyncObject["kind"]): number {
  return offsetOfWaiters(kernel, kind) + listSize(kernel.memory);
}

/** The list comes last: after a semaphore's `value`, and in a lock also after the `holder`. */
function offsetOfWaiters({ memory }: Kernel, kind: SyncObject["kind"]): number {
  return kind === "semaphore" ? memory.wordSize : kind === "lock" ? 2 * memory.wordSize : 0;
}

/** Zeroes the object and empties its list. */
export function initObject(kernel: Kernel, kind: SyncObject["kind"], address: number): SyncObject {
  const { memory } = kernel;
  memory.check(address, sizeOfObject(kernel, kind), true);
  memory.fill(address, sizeOfObject(kernel, kind), 0);
  const { object } = register(kernel, kind, address);
  initList(memory, waitersList(kernel, object));
  return object;
}

/** The record of an object that the program passes to a kernel call. The object must be there, and initialised. */
export function useObject(kernel: Kernel, kind: SyncObject["kind"], address: number): SyncRecord {
  kernel.memory.check(address, sizeOfObject(kernel, kind), true);
  if (!isList(kernel.memory, address + offsetOfWaiters(kernel, kind)))
    fault({ kind: "uninitialised", what: kind, address });
  return recordOf(kernel, kind, address);
}

/** An object that C filled in by hand, or the semaphore inside a lock, gets its record when it is first used. */
export function recordOf(kernel: Kernel, kind: SyncObject["kind"], address: number): SyncRecord {
  const record = kernel.state.objects.get(address);
  return record?.object.kind === kind ? record : register(kernel, kind, address);
}

function register(kernel: Kernel, kind: SyncObject["kind"], address: number): SyncRecord {
  const record: SyncRecord = {
    object: { kind, address },
    initialised: kernel.stamp(kernel.running),
    taken: undefined,
    given: undefined,
    unheard: false,
    spentOn: undefined,
    ceiling: PRI_MIN,
    passed: 0,
  };
  kernel.state.objects.set(address, record);
  return record;
}

/** Notes that the running thread has taken the object. */
export function noteTaken(kernel: Kernel, record: SyncRecord): void {
  record.taken = kernel.stamp(kernel.running);
  if (kernel.watched) kernel.emit(kernel.running, { kind: "acquire", object: record.object });
}

/** Notes that the running thread has raised, released or signalled the object. */
export function noteGiven(kernel: Kernel, record: SyncRecord, heard: boolean): void {
  record.given = kernel.stamp(kernel.running);
  record.unheard = !heard;
  if (kernel.watched) kernel.emit(kernel.running, { kind: "release", object: record.object, heard });
}
