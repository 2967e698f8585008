/** Reads the links of Pintos's lists from memory. C may have left them in any state, so no walk trusts a link. */

import type { Memory } from "../contract";

/** A `struct list_elem` is two pointers: `prev`, then `next`. */
export function prevOf(memory: Memory, element: number): number {
  return memory.i32(element);
}

export function nextOf(memory: Memory, element: number): number {
  return memory.i32(element + memory.wordSize);
}

/** A `struct list` is two elements: the head, then the tail. */
export function elementSize({ wordSize }: Pick<Memory, "wordSize">): number {
  return 2 * wordSize;
}

/** Whether both ends are as `list_init` and the list calls leave them. Those of a zeroed or copied list are not. */
export function isList(memory: Memory, list: number): boolean {
  const tail = list + elementSize(memory);
  return prevOf(memory, nextOf(memory, list)) === list && nextOf(memory, prevOf(memory, tail)) === tail;
}

/** A weaker test than `isList`, which also holds while an interrupted thread is half way through a change. */
export function hasEnds(memory: Memory, list: number): boolean {
  const tail = list + elementSize(memory);
  const areOuterLinksNull = prevOf(memory, list) === 0 && nextOf(memory, tail) === 0;
  return areOuterLinksNull && nextOf(memory, list) !== 0 && prevOf(memory, tail) !== 0;
}

export function isEmpty(memory: Memory, list: number): boolean {
  return nextOf(memory, list) === list + elementSize(memory);
}

/** Whether both neighbours point to this element. */
export function isLinked(memory: Memory, element: number): boolean {
  const prev = prevOf(memory, element);
  return prev !== 0 && nextOf(memory, prev) === element && prevOf(memory, nextOf(memory, element)) === element;
}

/** The list that the element is on. An element that was removed, or whose list was freed or emptied, is on none. */
export function listHolding(memory: Memory, element: number): number | undefined {
  if (!isLinked(memory, element)) return undefined;
  for (let at = element; ;) {
    const prev = prevOf(memory, at);
    if (prev === 0) return isList(memory, at) ? at : undefined;
    if (prev === element || !memory.allows(prev, elementSize(memory), false) || nextOf(memory, prev) !== at)
      return undefined;
    at = prev;
  }
}

/** Which end of a list lies at this address, if either does. */
export function endAt(memory: Memory, address: number): "head" | "tail" | undefined {
  const prev = prevOf(memory, address);
  const next = nextOf(memory, address);
  if (next === 0) return prev !== 0 && isList(memory, address - elementSize(memory)) ? "tail" : undefined;
  return prev === 0 && isList(memory, address) ? "head" : undefined;
}

/** The list of which this is an element, the head or the tail. */
export function listAround(memory: Memory, address: number): number | undefined {
  const end = endAt(memory, address);
  if (end === undefined) return listHolding(memory, address);
  return end === "head" ? address : address - elementSize(memory);
}

/** How many steps forward lead from `start` to `goal`. None if the links end or break before it. */
export function distance(memory: Memory, start: number, goal: number): number | undefined {
  let steps = 0;
  for (let at = start; at !== goal; steps++) {
    const next = nextOf(memory, at);
    // Each element must point back to the one before it, so the only circle is one that leads back to the start.
    if (next === 0 || next === start || prevOf(memory, next) !== at) return undefined;
    at = next;
  }
  return steps;
}

/** None if the list is corrupt, or was never initialised. */
export function lengthOf(memory: Memory, list: number): number | undefined {
  const steps = hasEnds(memory, list) ? distance(memory, list, list + elementSize(memory)) : undefined;
  return steps === undefined ? undefined : steps - 1;
}
