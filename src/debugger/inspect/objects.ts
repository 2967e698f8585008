/** The semaphores, locks and conditions that are alive. The kernel's records outlive them. */

import { sizeOf, type CType } from "../../c/types";
import { variablesOf } from "../../run/addresses";
import type { Namer } from "../../run/namer";
import { findThread } from "../../target/state";
import {
  pintosTag,
  pintosType,
  fieldOf,
  waitersAddress,
  isInitialisedList,
  listElements,
  pathsTo,
} from "../../target/structs";
import type { Target } from "../../target/target";
import type { SyncObject, SyncHistory, Thread } from "../../target/threads";
import { lineOf, unlessDamaged } from "./reading";
import type { ObjectState, StateBody } from "./state-body";

export const MOST_OBJECTS = 1000;

/** Of too many, those that are held or waited for are listed first. */
export function inspectObjects(namer: Namer): Pick<StateBody, "objects" | "objectsLeftOut"> {
  const { target } = namer;
  const awaited = new Set(target.state.threads.map(awaitedObject));
  const live = [...target.state.objects.values()].filter(({ object }) => isAlive(target, object, awaited.has(object)));
  const isInUse = ({ object }: SyncHistory): boolean =>
    awaited.has(object) || (object.kind === "lock" && target.holderOf(object.address) !== undefined);
  const listed =
    live.length <= MOST_OBJECTS
      ? live
      : live.toSorted((a, b) => Number(isInUse(b)) - Number(isInUse(a))).slice(0, MOST_OBJECTS);
  return { objects: listed.map((record) => inspectObject(namer, record)), objectsLeftOut: live.length - listed.length };
}

function awaitedObject({ wait, end }: Thread): SyncObject | undefined {
  return !end && wait && "object" in wait ? wait.object : undefined;
}

function isAlive(target: Target, object: SyncObject, isAwaited: boolean): boolean {
  const { machine } = target;
  const { kind, address } = object;
  const type = pintosType(machine.program, kind);
  const waiters = waitersAddress(machine.program, object);
  if (!type || waiters === undefined) return isAwaited;
  if (!machine.memory.allows(address, sizeOf(type), false)) return false;
  // Memory that was used again no longer holds a list. One with waiters has been damaged, which is worth showing.
  if (!isAwaited && !isInitialisedList(machine, waiters)) return false;
  const main = findThread(target.state, target.mainTid);
  // The stack of `main` stays valid after its death, for the threads that still use it.
  if (main?.end && target.blockAt(address)?.address === main.pcb.address)
    return listElements(machine, waiters)?.length !== 0;
  const owner = target.threadHolding(address);
  if (!owner || address < owner.pcb.address + target.pcbSize) return true;
  return variablesOf(target, owner).some((local) => hasStruct(local.type, address - local.address, kind));
}

/** Whether a `struct tag` lies at this offset in a value of the type. */
function hasStruct(type: CType, offset: number, tag: string): boolean {
  const parts = [{ type, offset: 0 }, ...pathsTo(type, offset).flat()];
  return parts.some((part) => part.offset === offset && pintosTag(part.type) === tag);
}

function inspectObject(namer: Namer, { object, initialised, taken }: SyncHistory): ObjectState {
  const { target } = namer;
  const { kind, address } = object;
  const holder = kind === "lock" ? target.holderOf(address) : undefined;
  const { program, memory } = target.machine;
  const value = kind === "semaphore" ? fieldOf(pintosType(program, kind), "value") : undefined;
  return {
    kind,
    address: address >>> 0,
    name: namer.objectName(object),
    initialisedAt: lineOf(namer, initialised.site),
    value: value && memory.i32(address + value.offset) >>> 0,
    holder: holder && {
      tid: holder.tid,
      name: namer.thread(holder.tid),
      hasEnded: holder.end !== undefined,
      since: taken && lineOf(namer, taken.site),
    },
    waiters: unlessDamaged(() => target.waitersOf(object).map(({ tid }) => tid)),
  };
}
