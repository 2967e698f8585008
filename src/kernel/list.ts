/**
 * Pintos's `struct list`, in simulated memory: a head and a tail, each a `{ prev, next }`. C can write to these lists,
 * so every link is checked before it is followed or changed.
 */

import type { Memory } from "../machine/contract";
import { fault } from "./faults";

export const LIST_SIZE = 16;
const PREV = 0;
const NEXT = 4;
const TAIL = 8;

export function initList(memory: Memory, list: number): void {
  memory.setI32(list + PREV, 0);
  memory.setI32(list + NEXT, list + TAIL);
  memory.setI32(list + TAIL + PREV, list);
  memory.setI32(list + TAIL + NEXT, 0);
}

/** Whether both ends are as `list_init` and the list calls leave them. Those of a zeroed or copied list are not. */
export function isList(memory: Memory, list: number): boolean {
  const tail = list + TAIL;
  return memory.i32(memory.i32(list + NEXT) + PREV) === list && memory.i32(memory.i32(tail + PREV) + NEXT) === tail;
}

export function isEmpty(memory: Memory, list: number): boolean {
  return memory.i32(list + NEXT) === list + TAIL;
}

/** The element after `element`, or 0 at the end. The first element comes after the list itself. */
export function nextElement(memory: Memory, list: number, element: number): number {
  const next = memory.i32(element + NEXT);
  // Since each element names the one before it, no walk can go round in a circle.
  if (next === list || memory.i32(next + PREV) !== element) fault({ kind: "corrupt-list", address: list });
  return next === list + TAIL ? 0 : next;
}

export function pushBack(memory: Memory, list: number, element: number): void {
  const other = listHolding(memory, element);
  if (other !== undefined) fault({ kind: "two-lists", element, list: other, byKernel: true });
  const tail = list + TAIL;
  const last = memory.i32(tail + PREV);
  if (memory.i32(last + NEXT) !== tail) fault({ kind: "corrupt-list", address: list });
  memory.setI32(element + PREV, last);
  memory.setI32(element + NEXT, tail);
  memory.setI32(last + NEXT, element);
  memory.setI32(tail + PREV, element);
}

export function removeElement(memory: Memory, element: number): void {
  if (!isLinked(memory, element)) fault({ kind: "corrupt-list", address: element });
  unlink(memory, memory.i32(element + PREV), element, memory.i32(element + NEXT));
}

/** Takes off the first element, which `nextElement` has just given. */
export function removeFirst(memory: Memory, list: number, first: number): void {
  const next = memory.i32(first + NEXT);
  if (memory.i32(next + PREV) !== first) fault({ kind: "corrupt-list", address: first });
  unlink(memory, list, first, next);
}

function unlink(memory: Memory, prev: number, element: number, next: number): void {
  memory.setI32(prev + NEXT, next);
  memory.setI32(next + PREV, prev);
  memory.setI32(element + PREV, 0);
  memory.setI32(element + NEXT, 0);
}

/** Whether both neighbours name this element. */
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
