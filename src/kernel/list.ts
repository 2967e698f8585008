/**
 * Pintos's `struct list`, in simulated memory: a head and a tail, each a `{ prev, next }`. C can write to these lists,
 * so every link is checked before it is followed or changed.
 */

import type { Memory } from "../machine/contract";
import { elementSize, nextOf, prevOf, isLinked, listHolding } from "../machine/lists/links";
import { fault } from "./faults";

export function listSize(memory: Memory): number {
  return 2 * elementSize(memory);
}

function setPrev(memory: Memory, element: number, prev: number): void {
  memory.setPointer(element, prev);
}

function setNext(memory: Memory, element: number, next: number): void {
  memory.setPointer(element + memory.wordSize, next);
}

export function initList(memory: Memory, list: number): void {
  setPrev(memory, list, 0);
  setNext(memory, list, list + elementSize(memory));
  setPrev(memory, list + elementSize(memory), list);
  setNext(memory, list + elementSize(memory), 0);
}

/** The element after `element`, or 0 at the end. The first element comes after the list itself. */
export function nextElement(memory: Memory, list: number, element: number): number {
  const next = nextOf(memory, element);
  // Since each element names the one before it, no walk can go round in a circle.
  if (next === list || prevOf(memory, next) !== element) fault({ kind: "corrupt-list", address: list });
  return next === list + elementSize(memory) ? 0 : next;
}

export function pushBack(memory: Memory, list: number, element: number): void {
  const other = listHolding(memory, element);
  if (other !== undefined) fault({ kind: "two-lists", element, list: other, byKernel: true });
  const tail = list + elementSize(memory);
  const last = prevOf(memory, tail);
  if (nextOf(memory, last) !== tail) fault({ kind: "corrupt-list", address: list });
  setPrev(memory, element, last);
  setNext(memory, element, tail);
  setNext(memory, last, element);
  setPrev(memory, tail, element);
}

export function removeElement(memory: Memory, element: number): void {
  if (!isLinked(memory, element)) fault({ kind: "corrupt-list", address: element });
  unlink(memory, prevOf(memory, element), element, nextOf(memory, element));
}

/** Takes off the first element, which `nextElement` has just given. */
export function removeFirst(memory: Memory, list: number, first: number): void {
  const next = nextOf(memory, first);
  if (prevOf(memory, next) !== first) fault({ kind: "corrupt-list", address: first });
  unlink(memory, list, first, next);
}

function unlink(memory: Memory, prev: number, element: number, next: number): void {
  setNext(memory, prev, next);
  setPrev(memory, next, prev);
  setPrev(memory, element, 0);
  setNext(memory, element, 0);
}
