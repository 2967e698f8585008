/** Reads a `struct list`, and works out which structs its elements lie in. C may have left it in any state. */

import { sizeOf, type CType, type RecordType } from "../c/types";
import { InputError } from "../common/errors";
import type { Block, Machine } from "../machine/contract";
import type { Program } from "../machine/program";
import { nameAt, variablesOf } from "../run/addresses";
import type { Namer } from "../run/namer";
import { pintosTag, pintosType, readPointer, listOffsets, listElements, pathsTo } from "../target/structs";
import type { Target } from "../target/target";
import type { Thread } from "../target/threads";
import { stored, type Stored } from "./values";

function needElements(machine: Machine, list: number): number[] {
  const elements = listElements(machine, list);
  if (!elements) throw new InputError("that list is corrupt, or was never initialised");
  return elements;
}

function needElement(element: number | undefined): number {
  if (element === undefined) throw new InputError("that list is empty");
  return element;
}

/** A program that uses no list has no list functions, but a semaphore's waiters can be asked about all the same. */
export const LIST_QUERIES = new Map<string, (machine: Machine, argument: number) => number | boolean>([
  ["list_size", (machine, list) => needElements(machine, list).length],
  ["list_empty", (machine, list) => needElements(machine, list).length === 0],
  ["list_front", (machine, list) => needElement(needElements(machine, list)[0])],
  ["list_back", (machine, list) => needElement(needElements(machine, list).at(-1))],
  ["list_begin", (machine, list) => needElements(machine, list)[0] ?? list + listOffsets(machine.program).tail],
  ["list_end", (machine, list) => list + listOffsets(machine.program).tail],
  ["list_next", (machine, element) => readPointer(machine.memory, element + listOffsets(machine.program).next)],
]);

const LONGEST_WALK = 10_000;

/** The list that an element is on. A removed element still points to its old neighbours, but they do not point back. */
export function listOf({ program, memory }: Machine, element: number): number | undefined {
  const { prev, next, head } = listOffsets(program);
  const follow = (link: number): number | undefined =>
    memory.allows(link, 1, false) ? readPointer(memory, link) : undefined;
  if (!follow(element + next)) return undefined;
  for (let at = element, steps = 0; steps < LONGEST_WALK; steps++) {
    const before = follow(at + prev);
    if (before === 0) return at === element ? undefined : at - head;
    if (before === undefined || follow(before + next) !== at) break;
    at = before;
  }
  return undefined;
}

/** `ready_list`, `done.waiters`, or `donors of main (1)`. */
export function listName(namer: Namer, list: number): string | undefined {
  const { target } = namer;
  const thread = threadOfElement(target, list);
  const type = pintosType(target.machine.program, "thread");
  const path = thread && type && pathsTo(type, list - thread.pcb.address)[0];
  if (!path) return nameAt(target, list, "list");
  const members = path.slice(0, path.findIndex((part) => pintosTag(part.type) === "list") + 1);
  return `${members.map(({ key }) => key).join(".")} of ${namer.thread(thread.tid)}`;
}

/** The thread that this element links into a list. The element lies in its `struct thread`, or just after it. */
export function threadOfElement(target: Target, element: number): Thread | undefined {
  const thread = target.threadHolding(element);
  return thread && element - thread.pcb.address <= target.pcbSize ? thread : undefined;
}

/** The struct that has this `struct list_elem` as a member, as `list_entry` would give it. */
export function containerOf(target: Target, element: number): Stored | undefined {
  const known = target.containerOf?.(element);
  if (known) return stored(known.type, known.address);
  const { program } = target.machine;
  const thread = threadOfElement(target, element);
  const pcbType = pintosType(program, "thread");
  if (thread) return pcbType && stored(pcbType, thread.pcb.address);

  const block = target.blockAt(element);
  const owner = target.threadHolding(element);
  const candidates =
    block && !owner
      ? likelyTypes(program, block).map((type) =>
          stored({ kind: "array", element: type, length: Infinity }, block.address),
        )
      : variablesOf(target, owner).map(({ type, address }) => stored(type, address));
  for (const { type, address } of candidates) {
    const container = narrow(type, address, element);
    if (container) return container;
  }
  return undefined;
}

/** The innermost struct within an object that has a `struct list_elem` member at `element`. */
function narrow(type: CType, address: number, element: number): Stored | undefined {
  const offset = element - address;
  for (const path of pathsTo(type, offset)) {
    const at = path.findIndex(
      (part) => part.offset === offset && typeof part.key !== "number" && pintosTag(part.type) === "list_elem",
    );
    const container = path[at - 1] ?? { type, offset: 0 };
    if (at >= 0) return stored(container.type, address + container.offset);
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
