/** Reads a `struct list`, and works out which structs its elements lie in. C may have left it in any state. */

import { sizeOf, type CType, type RecordType } from "../c/types";
import { InputError } from "../common/errors";
import type { Kernel } from "../kernel/kernel";
import { isList, nextElement } from "../kernel/list";
import { CONDITION_ELEM, PCB } from "../kernel/pcb";
import type { Thread } from "../kernel/state";
import { threadAt } from "../kernel/threads";
import { type Block, type Memory } from "../machine/contract";
import type { Program } from "../machine/program";
import { variablesOf } from "../run/addresses";
import { unlessDamaged } from "./inspect/reading";
import { pintosTag, stored, type Stored } from "./values";

const NEXT = 4;
const TAIL = 8;

/** The addresses of the elements; none if the list is corrupt, or was never initialised. */
export function elementsOf(memory: Memory, list: number): number[] | undefined {
  if (!isList(memory, list)) return undefined;
  return unlessDamaged(() => {
    const elements: number[] = [];
    for (let at = nextElement(memory, list, list); at !== 0; at = nextElement(memory, list, at)) elements.push(at);
    return elements;
  });
}

function needElements(memory: Memory, list: number): number[] {
  const elements = elementsOf(memory, list);
  if (!elements) throw new InputError("that list is corrupt, or was never initialised");
  return elements;
}

function needElement(element: number | undefined): number {
  if (element === undefined) throw new InputError("that list is empty");
  return element;
}

/** A program that uses no list has no list functions, but a semaphore's waiters can be asked about all the same. */
export const LIST_QUERIES = new Map<string, (memory: Memory, argument: number) => number | boolean>([
  ["list_size", (memory, list) => needElements(memory, list).length],
  ["list_empty", (memory, list) => needElements(memory, list).length === 0],
  ["list_front", (memory, list) => needElement(needElements(memory, list)[0])],
  ["list_back", (memory, list) => needElement(needElements(memory, list).at(-1))],
  ["list_begin", (memory, list) => needElements(memory, list)[0] ?? list + TAIL],
  ["list_end", (_, list) => list + TAIL],
  ["list_next", (memory, element) => memory.i32(element + NEXT)],
]);

/** The thread that this element links into a list. */
export function threadOfElement(kernel: Kernel, element: number): Thread | undefined {
  return [PCB.elem, PCB.allelem, CONDITION_ELEM].map((offset) => threadAt(kernel, element - offset)).find(Boolean);
}

/** `struct thread`, if any of the program's files knows it. */
export function threadType({ linked }: Program): CType | undefined {
  const types = linked.units.map(({ scope }) => scope.tags.get("thread"));
  return types.find((type) => type !== undefined && pintosTag(type) === "thread" && sizeOf(type) > 0);
}

/** The struct that has this `struct list_elem` as a member, as `list_entry` would give it. */
export function containerOf(kernel: Kernel, element: number): Stored | undefined {
  const { program, heap } = kernel.machine;
  const thread = threadOfElement(kernel, element);
  const pcbType = threadType(program);
  if (thread) return pcbType && stored(pcbType, thread.pcb.address);

  const block = heap.blockAt(element);
  const owner = block && threadAt(kernel, block.address);
  const candidates =
    block && !owner
      ? likelyTypes(program, block).map((type) =>
          stored({ kind: "array", element: type, length: Infinity }, block.address),
        )
      : variablesOf(kernel, owner).map(({ type, address }) => stored(type, address));
  for (const { type, address } of candidates) {
    const container = narrow(type, address, element);
    if (container) return container;
  }
  return undefined;
}

/** The innermost struct within an object that has a `struct list_elem` member at `element`. */
function narrow(type: CType, address: number, element: number): Stored | undefined {
  const offset = element - address;
  if (offset < 0 || !(offset < sizeOf(type))) return undefined;
  if (type.kind === "array") return narrow(type.element, element - (offset % sizeOf(type.element)), element);
  if (type.kind !== "record") return undefined;
  for (const member of type.record.members ?? []) {
    if (member.offset === offset && pintosTag(member.type) === "list_elem") return stored(type, address);
    const inner = narrow(member.type, address + member.offset, element);
    if (inner) return inner;
  }
  return undefined;
}

/** Heap memory has no type. The best guess is a struct that fills the block, and that its allocator points to. */
function likelyTypes(program: Program, block: Block): CType[] {
  const site = program.sites[block.allocated.site];
  const locals = [...(site?.function.offsets.keys() ?? [])];
  const pointedTo = locals.flatMap(({ type }) => (type.kind === "pointer" ? [type.target] : []));
  const declared = program.linked.units.flatMap(({ scope }) => [
    ...scope.tags.values(),
    ...[...scope.names.values()].filter(({ kind }) => kind === "typedef").map(({ type }) => type),
  ]);
  const isUsers = (type: CType): type is RecordType => type.kind === "record" && !type.record.place?.file.isBundled;
  const fit = (type: CType): number => (sizeOf(type) === block.size ? 0 : block.size % sizeOf(type) === 0 ? 1 : 2);
  return [pointedTo, declared].flatMap((types) => types.filter(isUsers).sort((a, b) => fit(a) - fit(b)));
}
