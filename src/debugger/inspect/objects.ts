/** The semaphores, locks and conditions that are alive. The kernel's records outlive them. */

import { sizeOf, type CType } from "../../c/types";
import { MAIN_TID } from "../../kernel/config";
import type { Kernel } from "../../kernel/kernel";
import { isEmpty, isList } from "../../kernel/list";
import type { SyncRecord, Thread } from "../../kernel/state";
import type { SyncObject } from "../../target/threads";
import { holderOf } from "../../kernel/synch/lock";
import { sizeOfObject, valueAddress, waitersList } from "../../kernel/synch/objects";
import { waitersOf } from "../../kernel/synch/waiters";
import { threadAt } from "../../kernel/threads";
import { variablesOf } from "../../run/addresses";
import type { Namer } from "../../run/namer";
import { lineOf, unlessDamaged } from "./reading";
import type { ObjectState, StateBody } from "./shape";

export const MOST_OBJECTS = 1000;

/** Of too many, those that are held or waited for are listed first. */
export function inspectObjects(namer: Namer): Pick<StateBody, "objects" | "objectsLeftOut"> {
  const { kernel } = namer;
  const awaited = new Set(kernel.state.threads.map(awaitedObject));
  const live = [...kernel.state.objects.values()].filter(({ object }) => isAlive(kernel, object, awaited.has(object)));
  const isInUse = ({ object }: SyncRecord): boolean =>
    awaited.has(object) || (object.kind === "lock" && holderOf(kernel, object.address) !== undefined);
  const listed =
    live.length <= MOST_OBJECTS
      ? live
      : live.toSorted((a, b) => Number(isInUse(b)) - Number(isInUse(a))).slice(0, MOST_OBJECTS);
  return { objects: listed.map((record) => inspectObject(namer, record)), objectsLeftOut: live.length - listed.length };
}

function awaitedObject({ wait, end }: Thread): SyncObject | undefined {
  return !end && wait && "object" in wait ? wait.object : undefined;
}

function isAlive(kernel: Kernel, object: SyncObject, isAwaited: boolean): boolean {
  const { memory } = kernel;
  const { kind, address } = object;
  if (!memory.allows(address, sizeOfObject(kind), false)) return false;
  // Memory that was used again no longer holds a list. One with waiters has been damaged, which is worth showing.
  if (!isAwaited && !isList(memory, waitersList(object))) return false;
  const block = kernel.machine.heap.blockAt(address);
  const main = kernel.thread(MAIN_TID);
  // The stack of `main` stays valid after its death, for the threads that still use it.
  if (main.end && block?.address === main.pcb.address) return !isEmpty(memory, waitersList(object));
  const owner = block && threadAt(kernel, block.address);
  return !owner || variablesOf(kernel, owner).some((local) => hasStruct(local.type, address - local.address, kind));
}

/** Whether a `struct tag` lies at this offset in a value of the type. */
function hasStruct(type: CType, offset: number, tag: string): boolean {
  if (offset < 0 || offset >= sizeOf(type)) return false;
  if (type.kind === "array") return hasStruct(type.element, offset % sizeOf(type.element), tag);
  if (type.kind !== "record") return false;
  if (offset === 0 && type.record.tag === tag) return true;
  return (type.record.members ?? []).some((member) => hasStruct(member.type, offset - member.offset, tag));
}

function inspectObject(namer: Namer, { object, initialised, taken }: SyncRecord): ObjectState {
  const { kernel } = namer;
  const { kind, address } = object;
  const holder = kind === "lock" ? holderOf(kernel, address) : undefined;
  return {
    kind,
    address: address >>> 0,
    name: namer.objectName(object),
    initialisedAt: lineOf(namer, initialised.site),
    value: kind === "semaphore" ? kernel.memory.i32(valueAddress(object)) >>> 0 : undefined,
    holder: holder && {
      tid: holder.tid,
      name: namer.thread(holder.tid),
      hasEnded: holder.end !== undefined,
      since: taken && lineOf(namer, taken.site),
    },
    waiters: unlessDamaged(() => waitersOf(kernel, object).map(({ tid }) => tid)),
  };
}
