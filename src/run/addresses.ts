/** Finds the C name of what lies at an address: `shared.lock`, `forks[2]`, `pool->mutex`. */

import type { Variable } from "../c/tree";
import { sizeOf, type CType } from "../c/types";
import type { Kernel } from "../kernel/kernel";
import type { Thread } from "../kernel/state";
import { threadAt } from "../kernel/threads";
import type { Block } from "../machine/contract";

/** A C expression for an object, with the object's place and type. */
export interface Named {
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
export function nameAt(kernel: Kernel, address: number, tag?: string): string | undefined {
  const block = kernel.machine.heap.blockAt(address);
  const owner = block && threadAt(kernel, block.address);
  const holds = (named: Named): boolean => address >= named.address && address < named.address + sizeOf(named.type);
  const outer = block && !owner ? throughPointer(kernel, block, address) : variablesOf(kernel, owner).find(holds);
  return outer && narrow(outer, address, tag);
}

/** A thread's locals, innermost frame first; without a thread, the static and global variables. */
export function variablesOf(kernel: Kernel, thread: Thread | undefined): Named[] {
  const { sites, globals } = kernel.machine.program;
  if (!thread) return [...globals].flatMap(([variable, address]) => named(kernel, variable, address));
  return (thread.context?.frames ?? []).toReversed().flatMap(({ site, base }) => {
    const { function: compiled, place } = sites[site] ?? {};
    if (!compiled || compiled.isLibrary) return [];
    // Blocks side by side may share their slots, so the latest declaration that has been reached comes first.
    return [...compiled.offsets]
      .filter(([variable]) => variable.place.file !== place?.file || variable.place.line <= place.line)
      .sort(([a], [b]) => b.place.line - a.place.line)
      .flatMap(([variable, offset]) => named(kernel, variable, base + offset));
  });
}

function named({ memory }: Kernel, { name, type }: Variable, address: number): Named[] {
  if (name === "") return [];
  if (type.kind !== "array" || !type.sizeVariable) return [{ name, type, address }];
  const start = memory.i32(address);
  const room = Math.floor((address - start) / Math.max(1, sizeOf(type.element)));
  return [{ name, address: start, type: { kind: "array", element: type.element, length: Math.max(0, room) } }];
}

/** Names a part of a heap block by a pointer to the block: a global one, or one of the threads that know it. */
function throughPointer(kernel: Kernel, block: Block, address: number): Named | undefined {
  const threads = [undefined, kernel.findThread(block.allocated.tid), kernel.running];
  let budget = SEARCH_BUDGET;
  for (const thread of threads) {
    const queue = variablesOf(kernel, thread);
    for (const { name, type, address: at } of queue) {
      if (type.kind === "pointer" && sizeOf(type.target) > 1 && kernel.memory.i32(at) === block.address) {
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
function partsOf({ name, type, address }: Named, most: number): Named[] {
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

function elementOf({ name, address }: Named, element: CType, index: number): Named {
  return { name: `${name}[${index}]`, type: element, address: address + index * sizeOf(element) };
}

function memberName(record: string, member: string | undefined): string {
  if (member === undefined) return record;
  return record.startsWith("*") ? `${record.slice(1)}->${member}` : `${record}.${member}`;
}

function narrow(outer: Named, address: number, tag: string | undefined): string {
  const { name, type } = outer;
  const offset = address - outer.address;
  if (type.kind === "array" && sizeOf(type.element) > 0) {
    return narrow(elementOf(outer, type.element, Math.floor(offset / sizeOf(type.element))), address, tag);
  }
  if (type.kind !== "record" || (offset === 0 && tag !== undefined && type.record.tag === tag)) return name;
  const member = type.record.members?.find((part) => offset >= part.offset && offset < part.offset + sizeOf(part.type));
  if (!member) return name;
  const inner = { name: memberName(name, member.name), type: member.type, address: outer.address + member.offset };
  return narrow(inner, address, tag);
}
