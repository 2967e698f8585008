/** Pintos's own structs, read through a program's compiled types. C may have left them in any state. */

import { sizeOf, type CType } from "../c/types";
import type { Memory, Machine } from "../machine/contract";
import type { Program } from "../machine/program";
import type { SyncObject } from "./threads";

/** A member of a struct, perhaps a nested one. */
export interface Field {
  readonly type: CType;
  readonly offset: number;
}

/** A program may use one of these tags for a struct of its own. Pintos's has these members, or one of `a|b`. */
const STOCK_MEMBERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["thread", ["tid", "status", "name", "stack|tf"]],
  ["list_elem", ["prev", "next"]],
  ["list", ["head.next", "tail.prev"]],
  ["semaphore", ["value", "waiters.head.next"]],
  ["lock", ["holder", "semaphore.waiters"]],
  ["condition", ["waiters.head.next"]],
]);

const WAITERS = { semaphore: "waiters", lock: "semaphore.waiters", condition: "waiters" } as const;

/** The tag of one of Pintos's own structs, such as `lock`. None for any other type. */
export function pintosTag(type: CType): string | undefined {
  if (type.kind !== "record" || type.record.tag === undefined) return undefined;
  const { tag, members } = type.record;
  return STOCK_MEMBERS.get(tag)?.every((paths) => !members || paths.split("|").some((path) => fieldOf(type, path)))
    ? tag
    : undefined;
}

/** Pintos's `struct tag`, if any of the program's files has its members. */
export function pintosType({ linked }: Program, tag: string): CType | undefined {
  for (const { scope } of linked.units) {
    const type = scope.tags.get(tag);
    if (type && sizeOf(type) > 0 && pintosTag(type) === tag) return type;
  }
  return undefined;
}

/** The member at a path such as `semaphore.waiters`. */
export function fieldOf(record: CType | undefined, path: string): Field | undefined {
  let field = record && { type: record, offset: 0 };
  for (const name of path.split(".")) {
    if (field?.type.kind !== "record") return undefined;
    const member = field.type.record.members?.find((each) => each.name === name);
    field = member && { type: member.type, offset: field.offset + member.offset };
  }
  return field;
}

/** The address that the pointer at `address` holds. */
export function readPointer(memory: Memory, address: number): number {
  return memory.i32(address);
}

/** The address of the list of waiters in a semaphore, lock or condition. */
export function waitersAddress(program: Program, { kind, address }: SyncObject): number | undefined {
  const field = fieldOf(pintosType(program, kind), WAITERS[kind]);
  return field && address + field.offset;
}

/** Where the links lie: `prev` and `next` in an element, `head` and `tail` in a list. */
export function listOffsets(program: Program): Record<"prev" | "next" | "head" | "tail", number> {
  const [element, list] = [pintosType(program, "list_elem"), pintosType(program, "list")];
  const offset = (type: CType | undefined, name: string): number => fieldOf(type, name)?.offset ?? 0;
  return {
    prev: offset(element, "prev"),
    next: offset(element, "next"),
    head: offset(list, "head"),
    tail: offset(list, "tail"),
  };
}

/** Whether both ends are as `list_init` and the list calls leave them. Those of a zeroed or copied list are not. */
export function isInitialisedList({ program, memory }: Machine, list: number): boolean {
  const { prev, next, head, tail } = listOffsets(program);
  const linksBack = (end: number, out: number, back: number): boolean =>
    readPointer(memory, readPointer(memory, end + out) + back) === end;
  return head !== tail && linksBack(list + head, next, prev) && linksBack(list + tail, prev, next);
}

/** The addresses of a list's elements. None if the list is corrupt, or was never initialised. */
export function listElements(machine: Machine, list: number): number[] | undefined {
  if (!isInitialisedList(machine, list)) return undefined;
  const { program, memory } = machine;
  const { prev, next, head, tail } = listOffsets(program);
  const elements: number[] = [];
  for (let at = list + head; ;) {
    const after = readPointer(memory, at + next);
    // Each element must point back to the one before it, so this loop cannot go round in a circle.
    if (after === list + head || readPointer(memory, after + prev) !== at) return undefined;
    if (after === list + tail) return elements;
    elements.push((at = after));
  }
}

/** One of the nested objects that hold a byte: an element of an array, or a member of a struct or union. */
export interface Part extends Field {
  /** An element's index, or a member's name. An anonymous member has none. */
  readonly key: number | string | undefined;
}

/**
 * The paths from a value of this type down to the byte at `offset`, outermost part first. There are several where
 * a union holds the byte, and none if the byte lies outside the value. Offsets count from the value's start.
 */
export function pathsTo(type: CType, offset: number, start = 0): Part[][] {
  const within = offset - start;
  if (within < 0 || !(within < sizeOf(type))) return [];
  const parts: Part[] = [];
  if (type.kind === "array") {
    const key = Math.floor(within / sizeOf(type.element));
    parts.push({ key, type: type.element, offset: start + key * sizeOf(type.element) });
  }
  for (const member of (type.kind === "record" && type.record.members) || []) {
    parts.push({ key: member.name, type: member.type, offset: start + member.offset });
  }
  const paths = parts.flatMap((part) => pathsTo(part.type, offset, part.offset).map((path) => [part, ...path]));
  return paths.length > 0 ? paths : [[]];
}
