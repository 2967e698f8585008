/** Finds the C name of what lies at an address: `shared.lock`, `forks[2]`, `pool->mutex`. */

import type { Variable } from "../c/tree";
import { sizeOf, type CType } from "../c/types";
import type { Block } from "../machine/contract";
import { runningThread } from "../target/lookup";
import { findThread } from "../target/state";
import { readPointer, pathsTo } from "../target/structs";
import type { Target } from "../target/target";
import type { Thread } from "../target/threads";

/** A C expression for an object, with the object's place and type. */
export interface NamedObject {
  readonly name: string;
  readonly address: number;
  readonly type: CType;
}

/** How many array elements and members are searched for a pointer to a heap block. */
const SEARCH_BUDGET = 4000;

/**
 * The name of the `struct tag` that starts at the address. Without a tag, that of the innermost object that holds the
 * address. None if no variable leads there.
 */
export function nameAt(target: Target, address: number, tag?: string): string | undefined {
  const block = target.blockAt(address);
  const owner = target.threadHolding(address);
  const holds = (named: NamedObject): boolean =>
    address >= named.address && address < named.address + sizeOf(named.type);
  const outer = block && !owner ? throughPointer(target, block, address) : variablesOf(target, owner).find(holds);
  return outer && narrow(outer, address, tag);
}

/** A thread's locals, innermost frame first; without a thread, the static and global variables. */
export function variablesOf(target: Target, thread: Thread | undefined): NamedObject[] {
  const { sites, globals } = target.machine.program;
  if (!thread) return [...globals].flatMap(([variable, address]) => named(target, variable, address));
  return (thread.context?.frames ?? []).toReversed().flatMap(({ site, base }) => {
    const { function: compiled, place } = sites[site] ?? {};
    if (!compiled || compiled.isLibrary) return [];
    // Blocks side by side may share their slots, so the latest declaration that has been reached comes first.
    return [...compiled.offsets]
      .filter(([variable]) => variable.place.file !== place?.file || variable.place.line <= place.line)
      .sort(([a], [b]) => b.place.line - a.place.line)
      .flatMap(([variable, offset]) => named(target, variable, base + offset));
  });
}

function named({ machine }: Target, { name, type }: Variable, address: number): NamedObject[] {
  if (name === "") return [];
  if (type.kind !== "array" || !type.sizeVariable) return [{ name, type, address }];
  const start = readPointer(machine.memory, address);
  const room = Math.floor((address - start) / Math.max(1, sizeOf(type.element)));
  return [{ name, address: start, type: { kind: "array", element: type.element, length: Math.max(0, room) } }];
}

/** Names a part of a heap block by a pointer to the block: a global one, or one of the threads that know it. */
function throughPointer(target: Target, block: Block, address: number): NamedObject | undefined {
  const threads = [undefined, findThread(target.state, block.allocated.tid), runningThread(target)];
  let budget = SEARCH_BUDGET;
  for (const thread of threads) {
    const queue = variablesOf(target, thread);
    for (const { name, type, address: at } of queue) {
      if (
        type.kind === "pointer" &&
        sizeOf(type.target) > 1 &&
        readPointer(target.machine.memory, at) === block.address
      ) {
        const size = sizeOf(type.target);
        const index = Math.floor((address - block.address) / size);
        const element = block.size >= 2 * size ? `${name}[${index}]` : `*${name}`;
        return { name: element, type: type.target, address: block.address + index * size };
      }
      const parts = partsOf({ name, type, address: at }, budget);
      budget -= parts.length;
      queue.push(...parts);
    }
  }
  return undefined;
}

/** The members or elements that could be, or hold, a pointer. */
function partsOf({ name, type, address }: NamedObject, most: number): NamedObject[] {
  if (most <= 0) return [];
  if (type.kind === "record") {
    return (type.record.members ?? []).map((member) => ({
      name: memberName(name, member.name),
      type: member.type,
      address: address + member.offset,
    }));
  }
  if (type.kind !== "array" || type.element.kind === "integer") return [];
  return Array.from({ length: Math.min(type.length ?? 0, most) }, (_, index) =>
    elementOf({ name, type, address }, type.element, index),
  );
}

function elementOf({ name, address }: NamedObject, element: CType, index: number): NamedObject {
  return { name: `${name}[${index}]`, type: element, address: address + index * sizeOf(element) };
}

function memberName(record: string, member: string | undefined): string {
  if (member === undefined) return record;
  return record.startsWith("*") ? `${record.slice(1)}->${member}` : `${record}.${member}`;
}

/** Goes down to the `struct tag` that starts at the address or, without one, to the innermost part that holds it. */
function narrow(outer: NamedObject, address: number, tag: string | undefined): string {
  const offset = address - outer.address;
  let { name, type } = outer;
  let start = 0;
  for (const part of pathsTo(type, offset)[0] ?? []) {
    if (start === offset && tag !== undefined && type.kind === "record" && type.record.tag === tag) break;
    name = typeof part.key === "number" ? `${name}[${part.key}]` : memberName(name, part.key);
    ({ type, offset: start } = part);
  }
  return name;
}
