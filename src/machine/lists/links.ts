/** Reads the links of Pintos's lists from memory. C may have left them in any state, so no walk trusts a link. */

import type { Memory } from "../contract";

/** Offsets in a `struct list_elem`. */
export const PREV = 0;
export const NEXT = 4;
/** The offset of the tail in a `struct list`. The head lies at its start. */
export const TAIL = 8;

/** Whether both ends are as `list_init` and the list calls leave them. Those of a zeroed or copied list are not. */
export function isList(memory: Memory, list: number): boolean {
  const tail = list + TAIL;
  return memory.i32(memory.i32(list + NEXT) + PREV) === list && memory.i32(memory.i32(tail + PREV) + NEXT) === tail;
}

/** A weaker test than `isList`, which also holds while an interrupted thread is half way through a change. */
export function hasEnds(memory: Memory, list: number): boolean {
  const tail = list + TAIL;
  const areOuterLinksNull = memory.i32(list + PREV) === 0 && memory.i32(tail + NEXT) === 0;
  return areOuterLinksNull && memory.i32(list + NEXT) !== 0 && memory.i32(tail + PREV) !== 0;
}

export function isEmpty(memory: Memory, list: number): boolean {
  return memory.i32(list + NEXT) === list + TAIL;
}

/** Whether both neighbours point to this element. */
export function isLinked(memory: Memory, element: number): boolean {
  const prev = memory.i32(element + PREV);
  return prev !== 0 && memory.i32(prev + NEXT) === element && memory.i32(memory.i32(element + NEXT) + PREV) === element;
}

/** The list that the element is on. An element that was removed, or whose list was freed or emptied, is on none. */
export function listHolding(memory: Memory, element: number): number | undefined {
  if (!isLinked(memory, element)) return undefined;
  for (let at = element; ;) {
    const prev = memory.i32(at + PREV);
    if (prev === 0) return isList(memory, at) ? at : undefined;
    if (prev === element || !memory.allows(prev, TAIL, false) || memory.i32(prev + NEXT) !== at) return undefined;
    at = prev;
  }
}

/** Which end of a list lies at this address, if either does. */
export function endAt(memory: Memory, address: number): "head" | "tail" | undefined {
  const prev = memory.i32(address + PREV);
  const next = memory.i32(address + NEXT);
  if (next === 0) return prev !== 0 && isList(memory, address - TAIL) ? "tail" : undefined;
  return prev === 0 && isList(memory, address) ? "head" : undefined;
}

/** The list of which this is an element, the head or the tail. */
export function listAround(memory: Memory, address: number): number | undefined {
  const end = endAt(memory, address);
  if (end === undefined) return listHolding(memory, address);
  return end === "head" ? address : address - TAIL;
}

/** How many steps forward lead from `start` to `goal`. None if the links end or break before it. */
export function distance(memory: Memory, start: number, goal: number): number | undefined {
  let steps = 0;
  for (let at = start; at !== goal; steps++) {
    const next = memory.i32(at + NEXT);
    // Each element must point back to the one before it, so the only circle is one that leads back to the start.
    if (next === 0 || next === start || memory.i32(next + PREV) !== at) return undefined;
    at = next;
  }
  return steps;
}

/** None if the list is corrupt, or was never initialised. */
export function lengthOf(memory: Memory, list: number): number | undefined {
  const steps = hasEnds(memory, list) ? distance(memory, list, list + TAIL) : undefined;
  return steps === undefined ? undefined : steps - 1;
}
