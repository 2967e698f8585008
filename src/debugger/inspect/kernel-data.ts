/** The data of a kernel that is written in C, shown as it is: each `struct thread`, and the global lists. */

import type { Place } from "../../c/source";
import { hex } from "../../common/text";
import type { Namer } from "../../run/namer";
import type { Program } from "../../machine/program";
import { listElements, pintosTag, pintosType } from "../../target/structs";
import type { Thread } from "../../target/threads";
import { formatValue } from "../format";
import { containerOf, threadOfElement } from "../lists";
import { elementOf, membersOf, stored, type Value } from "../values";
import type { DataState, ListState } from "./state-body";

/** The views are sent all of this at each stop. The Variables view has the rest. */
const MOST_CHILDREN = 64;
const DEEPEST = 3;

export function inspectFields(namer: Namer, { pcb }: Thread): DataState[] {
  const type = pintosType(namer.target.machine.program, "thread");
  return type ? membersOf(stored(type, pcb.address)).map(([name, value]) => inspectData(namer, name, value, 1)) : [];
}

/** In bytes, between the innermost frame and the `struct thread`. None for a thread that has not run yet. */
export function stackLeft({ target }: Namer, { context, pcb }: Thread): number | undefined {
  const frame = context?.frames.at(-1);
  return frame && frame.stackPointer - (pcb.address + target.pcbSize);
}

/** Of an array of lists, such as one queue for each priority, only those with elements. */
export function inspectLists(namer: Namer): ListState[] {
  const { machine } = namer.target;
  return globalLists(machine.program).flatMap(({ name, value, place, isInArray }) => {
    const isEmpty = value.kind !== "stored" || !listElements(machine, value.address)?.length;
    const at = { path: place.file.path, line: place.line };
    return isInArray && isEmpty ? [] : { ...inspectData(namer, name, value, 0), at };
  });
}

interface GlobalList {
  readonly name: string;
  readonly value: Value;
  readonly place: Place;
  readonly isInArray: boolean;
}

const listsOfPrograms = new WeakMap<Program, GlobalList[]>();

function globalLists(program: Program): GlobalList[] {
  const lists = listsOfPrograms.get(program) ?? findGlobalLists(program);
  listsOfPrograms.set(program, lists);
  return lists;
}

function findGlobalLists({ functions, globals }: Program): GlobalList[] {
  const units = new Set(functions.flatMap(({ unit, isLibrary }) => (isLibrary ? [] : unit)));
  const variables = new Set([...units].flatMap((unit) => unit.variables));
  return [...globals].flatMap(([variable, address]): GlobalList[] => {
    const { name, type, place } = variable;
    if (!variables.has(variable)) return [];
    const value = stored(type, address);
    if (pintosTag(type) === "list") return [{ name, value, place, isInArray: false }];
    if (type.kind !== "array" || pintosTag(type.element) !== "list") return [];
    return Array.from({ length: type.length ?? 0 }, (_, index) => ({
      name: `${name}[${index}]`,
      value: elementOf(value, type.element, index),
      place,
      isInArray: true,
    }));
  });
}

function inspectData(namer: Namer, name: string, value: Value, depth: number): DataState {
  const children = depth < DEEPEST ? partsOf(namer, value, depth + 1) : [];
  return { name, value: formatValue(namer, value), ...(children.length > 0 && { children }) };
}

/** A list opens to the structs that its elements lie in, and a struct of the user's to its members. */
function partsOf(namer: Namer, value: Value, depth: number): DataState[] {
  const { target } = namer;
  const tag = pintosTag(value.type);
  if (tag === undefined) return membersOf(value).map(([name, member]) => inspectData(namer, name, member, depth));
  const elements = (tag === "list" && value.kind === "stored" && listElements(target.machine, value.address)) || [];
  return elements.slice(0, MOST_CHILDREN).map((element, index) => {
    const name = `[${index}]`;
    const container = containerOf(target, element);
    const isThread = container !== undefined && pintosTag(container.type) === "thread";
    const tid = isThread ? threadOfElement(target, element)?.tid : undefined;
    return container ? { ...inspectData(namer, name, container, depth), tid } : { name, value: hex(element) };
  });
}
