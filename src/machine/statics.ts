/** Gives each function, static variable and string its address, and works out what memory holds at the start. */

import { type DataModel, pointerValue } from "../c/data-model";
import { roundUp } from "../c/integers";
import type { Place } from "../c/source";
import type { FunctionSymbol, LinkedProgram, Slot, StaticValue, Variable } from "../c/tree";
import { alignmentOf, sizeOf, extentOf, type CType } from "../c/types";
import type { Segment } from "./executable";
import { ProgramTooLarge } from "./limits";
import { ListOperations } from "./lists/operations";
import { PAGE_SIZE, STATIC_LIMIT } from "./memory/addresses";
import type { BareMetal, WatchedLocal } from "./program";
import type { VariablePart } from "./warnings";

const FUNCTION_SPACING = 16;
/** Unmapped bytes around each object, which catch a pointer that runs off it. */
export const STATIC_GAP = 32;
const OTHER_DATA = 0x55;

export function addressOfCallee({ codeStart }: DataModel, index: number): number {
  return codeStart + index * FUNCTION_SPACING;
}

/** A fraction, or out of range, for an address that is no function's. */
export function calleeAt({ codeStart }: DataModel, address: number): number {
  return (address - codeStart) / FUNCTION_SPACING;
}

/** The static variable that an access to one of the gaps has most likely missed. Loops more often run upwards. */
export function staticNear(globals: ReadonlyMap<Variable, number>, address: number): VariablePart | undefined {
  const parts = Array.from(globals, ([variable, start], index) => ({ index, offset: address - start, variable }));
  const below = parts.find(({ offset, variable }) => offset >= 0 && offset < storageOf(variable) + STATIC_GAP);
  const above = parts.find(({ offset }) => offset < 0 && offset >= -STATIC_GAP);
  const near = above && (!below || above.offset >= -STATIC_GAP / 4) ? above : below;
  return near && { storage: "static", index: near.index, offset: near.offset };
}

export class Statics {
  readonly model: DataModel;
  readonly globals = new Map<Variable, number>();
  readonly segments: Segment[] = [];
  /** These two grow as the functions are lowered. */
  readonly watchedLocals: WatchedLocal[] = [];
  readonly arrayNames: string[] = [];
  readonly lists: ListOperations;
  /** The index of each function, and after them of each kernel call by its name. */
  private readonly callees = new Map<FunctionSymbol | string, number>();
  private readonly strings = new Map<string, number>();
  private end: number;

  constructor(
    private readonly linked: LinkedProgram,
    readonly bareMetal?: BareMetal,
  ) {
    this.lists = new ListOperations(bareMetal !== undefined);
    this.model = linked.model;
    const callees = [...linked.units.flatMap((unit) => unit.functions), ...linked.imports];
    callees.forEach((callee, index) => this.callees.set(callee, index));
    this.end = roundUp(addressOfCallee(this.model, callees.length), PAGE_SIZE);

    for (const variable of linked.units.flatMap((unit) => unit.variables)) {
      const alignment = Math.max(variable.alignment ?? 4, alignmentOf(variable.type));
      this.globals.set(variable, this.reserve(storageOf(variable), alignment, variable.place));
    }
    for (const [variable, address] of this.globals) {
      const protection = isConstant(variable.type) ? "read-only" : "open";
      const bytes = withOtherData(variable, this.firstValue(variable));
      this.segments.push({ address, size: storageOf(variable), protection, bytes });
    }
  }

  /** Where the heap's pool may start, once every string has its address. */
  get poolStart(): number {
    return roundUp(this.end, PAGE_SIZE) + PAGE_SIZE;
  }

  calleeOf(symbol: FunctionSymbol): number | undefined {
    const definition = this.definitionOf(symbol);
    return this.callees.get(definition.kind === "function" && definition.definition ? definition : symbol.name);
  }

  isKernelCall(symbol: FunctionSymbol): boolean {
    return this.calleeOf(symbol) === this.callees.get(symbol.name);
  }

  addressOf(symbol: Variable | FunctionSymbol): number | undefined {
    const definition = this.definitionOf(symbol);
    if (definition.kind === "variable") return this.globals.get(definition) ?? this.bareMetal?.symbols.get(symbol.name);
    const index = this.calleeOf(definition);
    return index === undefined ? undefined : addressOfCallee(this.model, index);
  }

  /** Whether every access to the variable, as it is declared here, is one that its definition allows. */
  isOpen(variable: Variable): boolean {
    const definition = this.definitionOf(variable);
    if (definition.kind !== "variable" || !this.globals.has(definition)) return false;
    return !isConstant(definition.type) && sizeOf(variable.type) <= sizeOf(definition.type);
  }

  /** The address of these bytes, read-only. Equal strings share one, as they do with gcc. */
  addressOfBytes(bytes: Uint8Array, place: Place): number {
    const key = bytes.join();
    let address = this.strings.get(key);
    if (address === undefined) {
      address = this.reserve(bytes.length, 4, place);
      this.strings.set(key, address);
      this.segments.push({ address, size: bytes.length, protection: "read-only", bytes });
    }
    return address;
  }

  private definitionOf(symbol: Variable | FunctionSymbol): Variable | FunctionSymbol {
    const isOwn = symbol.kind === "function" ? this.callees.has(symbol) : this.globals.has(symbol);
    return isOwn || symbol.storage !== "external" ? symbol : (this.linked.externals.get(symbol.name) ?? symbol);
  }

  private reserve(size: number, alignment: number, place: Place): number {
    const address = roundUp(this.end + STATIC_GAP, alignment);
    this.end = address + size;
    const limit = this.bareMetal ? this.bareMetal.imageEnd - this.model.codeStart : STATIC_LIMIT;
    if (this.end - this.model.codeStart > limit) {
      const size = this.bareMetal ? `${limit >> 10} kB that the loader has for a kernel` : `${limit >> 20} MB`;
      throw new ProgramTooLarge(`the program's static data is larger than the limit of ${size}`, place);
    }
    return address;
  }

  private firstValue({ initializer = [], place }: Variable): Uint8Array {
    const bytes = new Uint8Array(endOfParts(initializer, this.model));
    for (const part of initializer) {
      if (part.kind === "integer") writeInteger(bytes, part.slot, part.value);
      else if (part.kind === "bytes") bytes.set(part.bytes, part.offset);
      else {
        const { target } = part;
        const address = target.kind === "string" ? this.addressOfBytes(target.bytes, place) : this.addressOf(target);
        const pointer = pointerValue(this.model, address ?? 0) + BigInt(part.addend);
        writeInteger(bytes, { type: this.model.sizeType, offset: part.offset }, pointer);
      }
    }
    return bytes;
  }
}

/**
 * In a real kernel an initialised table is followed by other data, and a zeroed one by more zeros. So the element past
 * such a table is not 0. A text is left alone: a 0 ends it sooner.
 */
function withOtherData(variable: Variable, value: Uint8Array): Uint8Array {
  const { type } = variable;
  const elementSize = type.kind === "array" ? Math.min(sizeOf(type.element), STATIC_GAP / 2) : 0;
  if (elementSize < 2 || value.length < storageOf(variable) || value.every((byte) => byte === 0)) return value;
  const bytes = new Uint8Array(value.length + elementSize).fill(OTHER_DATA);
  bytes.set(value);
  return bytes;
}

function isConstant(type: CType): boolean {
  return type.isConst === true || (type.kind === "array" && isConstant(type.element));
}

export function storageOf(variable: Variable): number {
  return sizeOf(variable.type) + (variable.extraBytes ?? 0);
}

function endOfParts(parts: readonly StaticValue[], model: DataModel): number {
  return parts.reduce((end, part) => Math.max(end, endOfPart(part, model)), 0);
}

function endOfPart(part: StaticValue, { wordSize }: DataModel): number {
  if (part.kind === "integer") return part.slot.offset + extentOf(part.slot);
  return part.offset + (part.kind === "bytes" ? part.bytes.length : wordSize);
}

function writeInteger(bytes: Uint8Array, slot: Slot, value: bigint): void {
  const { shift, width } = slot.bits ?? { shift: 0, width: 8 * sizeOf(slot.type) };
  let mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  let bits = (value << BigInt(shift)) & mask;
  for (let at = slot.offset; mask !== 0n; at++, mask >>= 8n, bits >>= 8n) {
    bytes[at] = ((bytes[at] ?? 0) & ~Number(mask & 0xffn)) | Number(bits & 0xffn);
  }
}
