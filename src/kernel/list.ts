/**
 * Pintos's `struct list`, in simulated memory: a head and a tail, each a `{ prev, next }`. C can write to these lists,
 * so every link is checked before it is followed or changed.
 */

import type { Memory } from "../machine/contract";
import { NEXT, PREV, TAIL, isLinked, listHolding } from "../machine/lists/links";
import { fault } from "./faults";

export const LIST_SIZE = 16;

export function initList(memory: Memory, list: number): void {
  memory.setI32(list + PREV, 0);
  memory.setI32(list + NEXT, list + TAIL);
  memory.setI32(list + TAIL + PREV, list);
  memory.setI32(list + TAIL + NEXT, 0);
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
