/** Values as a tree. An item reads memory only when it is asked, so it shows an edit at once. */

import { typeName } from "../c/type-names";
import { isComplete } from "../c/type-rules";
import { sizeOf, extentOf } from "../c/types";
import { hex } from "../common/text";
import type { Memory } from "../machine/contract";
import type { Simulation } from "../run/simulation";
import { pintosTag, fieldOf, listElements } from "../target/structs";
import type { EvaluationContext } from "./evaluate";
import { containerOf } from "./lists";
import { elementOf, load, membersOf, stored, toAddress, type Value } from "./values";

export interface ValueItem {
  readonly kind: "value";
  readonly name: string;
  readonly value: Value;
  /** An expression that gives the value. */
  readonly path: string;
  /** Where `path` has that meaning. */
  readonly context: EvaluationContext;
}

/** A `note` is a fact that does not lie in simulated memory. */
export type Item = ValueItem | { readonly kind: "note"; readonly name: string; readonly text: string };

export interface Children {
  readonly named: readonly Item[];
  /** The elements of an array or a list, which are made a page at a time. */
  readonly length: number;
  at(index: number): Item;
}

export function onlyNamed(named: readonly Item[]): Children {
  return { named, length: 0, at: (index) => note(`[${index}]`, "") };
}

export function note(name: string, text: string): Item {
  return { kind: "note", name, text };
}

/** None for an item that does not open. */
export function childrenOf(simulation: Simulation, item: ValueItem): Children | undefined {
  const { value, path } = item;
  const { type } = value;
  if (type.kind === "pointer") return pointeeOf(simulation, item);
  if (type.kind === "record") return recordChildren(simulation, item);
  if (type.kind !== "array" || !type.length) return undefined;
  return {
    named: [],
    length: type.length,
    at: (index) => ({
      ...item,
      name: `[${index}]`,
      value: elementOf(value, type.element, index),
      path: `${asOperand(path)}[${index}]`,
    }),
  };
}

function isReadable(memory: Memory, value: Value): boolean {
  return value.kind !== "stored" || memory.allows(value.address, extentOf(value), false);
}

function pointeeOf(simulation: Simulation, item: ValueItem): Children | undefined {
  const { memory } = simulation.machine;
  const { value, name, path } = item;
  if (value.type.kind !== "pointer" || !isReadable(memory, value)) return undefined;
  const { target } = value.type;
  const pointee = stored(target, toAddress(load(memory, value)));
  if (target.kind === "function" || !isComplete(target) || !isReadable(memory, pointee)) return undefined;
  const child = { ...item, name: `*${name}`, value: pointee, path: `*${asOperand(path)}` };

  // A pointer to the start of a heap block that holds several objects is taken for an array of them.
  const block = simulation.target.blockAt(pointee.address);
  const length = block?.kind === "malloc" && block.address === pointee.address ? block.size / sizeOf(target) : 1;
  if (length > 1 && Number.isInteger(length) && target.kind !== "record") {
    return childrenOf(simulation, {
      ...item,
      value: stored({ kind: "array", element: target, length }, pointee.address),
    });
  }
  return target.kind === "record" ? recordChildren(simulation, child) : onlyNamed([child]);
}

function recordChildren({ target }: Simulation, item: ValueItem): Children | undefined {
  const { value, path } = item;
  const elements =
    value.kind === "stored" && pintosTag(value.type) === "list" && listElements(target.machine, value.address);
  if (!elements) {
    const members = membersOf(value).map(([name, member]) => ({
      ...item,
      name,
      value: member,
      path: memberPath(path, name),
    }));
    return members.length > 0 ? onlyNamed(members) : undefined;
  }
  const elementType = fieldOf(value.type, "head")?.type;
  if (elements.length === 0 || !elementType) return undefined;
  return {
    named: [],
    length: elements.length,
    at: (index) => {
      const address = elements[index] ?? 0;
      const element = containerOf(target, address) ?? stored(elementType, address);
      return {
        ...item,
        name: `[${index}]`,
        value: element,
        path: `*(${typeName(element.type)} *) ${hex(element.address)}`,
      };
    },
  };
}

export function memberPath(record: string, member: string): string {
  const pointer = record.slice(1);
  if (record.startsWith("*") && isPostfix(pointer)) return `${pointer}->${member}`;
  return /^\*\([^()]*\) 0x\w+$/.test(record) ? `(${pointer})->${member}` : `${asOperand(record)}.${member}`;
}

function asOperand(path: string): string {
  return isPostfix(path) ? path : `(${path})`;
}

/** Whether it binds as tightly as `a.b[1]->c ()` does. */
function isPostfix(path: string): boolean {
  return /^(\w+|\(\([^()]*\) 0x\w+\))(\.\w+|->\w+|\[\d+\]| ?\(\))*$/.test(path);
}
