/** Where objects lie, and their loads and stores. */

import type { Place } from "../../c/source";
import type { Slot, Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { sizeOf, extentOf } from "../../c/types";
import { AccessPart, AccessUse } from "../executable";
import { PAGE_BITS } from "../memory/addresses";
import type { Builder } from "./builder";
import { prepare } from "./guards";
import { addWide, isSigned, isWide, literal, plus, signExtend, truncate, type LoweredValue } from "./values";

/** Where an object lies: `offset` bytes from the start of its space. Only an access through a pointer can fail. */
export type Location = {
  readonly offset: number;
  /** Set for a part of a local that might be read before it is written. `offset` is the local's own, in the frame. */
  readonly local?: { readonly index: number; readonly offset: number };
  /** Under LP64: the whole pointer from which `offset` counts, if it might lead outside memory. */
  readonly origin?: LoweredValue;
} & (
  | { readonly space: "static" }
  /** With `inBounds` it leads to an element of a variable, whose index has been checked. See also `AccessUse.trusted`. */
  | { readonly space: "pointer"; readonly pointer: string; readonly inBounds: boolean; readonly isTrusted: boolean }
  /** A `private` local is one whose address is never taken. A `hidden` place belongs to no variable. */
  | { readonly space: "frame"; readonly from: "b" | "s"; readonly reach: "shared" | "private" | "hidden" }
);

/** A scalar's type, and its bits if it is a bit-field. */
export type Shape = Omit<Slot, "offset">;

export function atPointer(pointer: string): Location {
  return { space: "pointer", pointer, offset: 0, inBounds: false, isTrusted: false };
}

/** For a pointer that the compiler has made, which may lead to a place that the program's own pointers must not. */
export function atTrustedPointer(pointer: string): Location {
  return { space: "pointer", pointer, offset: 0, inBounds: false, isTrusted: true };
}

/** `bytes` is known to stay within the object at `start`. */
export function within(start: Location, bytes: string): Location {
  const pointer = `(${addressOf(start)}+${bytes}|0)`;
  if (start.space === "pointer") return { ...start, pointer, offset: 0, origin: originAfter(start, bytes) };
  return { space: "pointer", pointer, offset: 0, inBounds: true, isTrusted: true, local: start.local };
}

/** As `within`, for an index that may lie outside its array. */
export function beyond(start: Location, bytes: string): Location {
  const pointer = `(${addressOf(start)}+${bytes}|0)`;
  const isTrusted = start.space !== "pointer" || start.isTrusted;
  return { space: "pointer", pointer, offset: 0, inBounds: false, isTrusted, origin: originAfter(start, bytes) };
}

function originAfter({ origin, offset }: Location, bytes: string): LoweredValue | undefined {
  return origin && addWide(origin, signExtend(`(${bytes}${plus(offset)}|0)`));
}

export function inFrame(from: "b" | "s", offset: number): Location {
  return { space: "frame", from, offset, reach: "hidden" };
}

export function moved(location: Location, bytes: number): Location {
  return { ...location, offset: location.offset + bytes };
}

export function locateVariable(builder: Builder, variable: Variable): Location {
  const { frame, statics } = builder.subject;
  if (variable.storage !== "automatic") {
    const address = statics.addressOf(variable) ?? 0;
    return statics.isOpen(variable)
      ? { space: "static", offset: address - statics.model.memoryStart }
      : atPointer(literal(address));
  }
  const offset = frame.offsetOf(variable);
  if (isVariableLength(variable.type)) return atPointer(frameWord(offset));
  const index = frame.isChecked(variable) ? frame.watched.get(variable) : undefined;
  const local = index === undefined ? undefined : { index, offset };
  return { space: "frame", from: "b", offset, reach: variable.addressTaken ? "shared" : "private", local };
}

export function frameWord(offset: number): string {
  return `I32[b${plus(offset / 4)}]`;
}

export function addressOf(location: Location): string {
  const { offset } = location;
  switch (location.space) {
    case "static":
      return `(m${plus(offset)}|0)`;
    case "pointer":
      return offset === 0 ? location.pointer : `(${location.pointer}${plus(offset)}|0)`;
    case "frame":
      return `((${location.from}<<2)+m${plus(offset)}|0)`;
  }
}

/**
 * The value of a scalar. One that another thread could change is read now, into temporaries from `mark` on; any other
 * is read where the text is used.
 */
export function load(
  builder: Builder,
  location: Location,
  shape: Shape,
  place: Place,
  mark = builder.top,
  use = AccessUse.needsValue,
): LoweredValue {
  const { type, bits } = shape;
  if (hasHalves(builder, location, shape)) {
    prepare(builder, location, 8, use, place, AccessPart.lowHalf);
    const { low } = builder.hold({ low: read(location, 0, 4, true) });
    prepare(builder, moved(location, 4), 4, AccessUse.read, place, AccessPart.highHalf);
    return builder.hold({ low, high: read(moved(location, 4), 0, 4, true) }, mark);
  }
  prepare(builder, location, extentOf(shape), use, place);
  const signed = isSigned(type);
  const word = (index: number): string => {
    const part = moved(location, 4 * index);
    if (bits === undefined) return read(part, 4 * index, Math.min(sizeOf(type), 4), signed);
    const width = Math.min(bits.width - 32 * index, 32);
    return truncate(`loadBits(memory,${addressOf(part)},${bits.shift})`, width, signed);
  };
  const value = fromWords(word, shape);
  return isShared(location) ? builder.hold(value, mark) : value;
}

export function store(builder: Builder, location: Location, shape: Shape, value: LoweredValue, place: Place): void {
  if (hasHalves(builder, location, shape)) return storeHalves(builder, location, value, place);
  const size = extentOf(shape);
  const { bits } = shape;
  if (bits && bits.width !== 8 * size && isShared(location)) storeOldBits(builder, location, size, place);
  else prepare(builder, location, size, AccessUse.write, place);
  const word = (index: number, text: string): string => {
    const part = moved(location, 4 * index);
    if (bits === undefined) return write(part, 4 * index, Math.min(size, 4), text);
    return `storeBits(memory,${addressOf(part)},${bits.shift},${Math.min(bits.width - 32 * index, 32)},${text});`;
  };
  // The upper half may be computed from the old lower half, and the other way round.
  const hasTwoWords = (bits?.width ?? 8 * size) > 32;
  builder.code(hasTwoWords ? `y=${value.low};${word(1, value.high ?? "0")}${word(0, "y")}` : word(0, value.low));
  if (bits === undefined) markDirty(builder, location, size);
}

/** Whether another thread could run between the two halves of a 64-bit access, and see it. */
function hasHalves({ subject }: Builder, location: Location, { type, bits }: Shape): boolean {
  return subject.statics.model.wordSize === 4 && isWide(type) && bits === undefined && isShared(location);
}

/** The value reads no shared memory, so storing its lower half cannot change its upper half. */
function storeHalves(builder: Builder, location: Location, { low, high = "0" }: LoweredValue, place: Place): void {
  const upper = moved(location, 4);
  prepare(builder, location, 8, AccessUse.write, place, AccessPart.lowHalf);
  builder.code(write(location, 0, 4, low));
  markDirty(builder, location, 4);
  prepare(builder, upper, 4, AccessUse.write, place, AccessPart.highHalf);
  builder.code(write(upper, 0, 4, high));
  markDirty(builder, upper, 4);
}

/** Loads the bytes that a bit-field shares with its neighbours, and stores them again: a change in between is lost. */
function storeOldBits(builder: Builder, location: Location, size: number, place: Place): void {
  const { top } = builder;
  const [first, last] = [addressOf(location), addressOf(moved(location, size - 1))];
  prepare(builder, location, size, AccessUse.write, place, AccessPart.oldBits);
  const old = builder.hold({ low: `memory.u8(${first})|memory.u8(${last})<<8` }).low;
  prepare(builder, location, size, AccessUse.write, place, AccessPart.newBits);
  builder.code(`memory.setU8(${first},${old}&255);memory.setU8(${last},${old}>>8);`);
  builder.top = top;
}

/** What a load gives after `value` has been stored. */
export function asStored(value: LoweredValue, shape: Shape): LoweredValue {
  const { type, bits } = shape;
  if (bits === undefined) return value;
  const words = [value.low, value.high];
  return fromWords((index) => truncate(words[index] ?? "0", bits.width - 32 * index, isSigned(type)), shape);
}

export function copy(builder: Builder, target: Location, source: Location, size: number, place: Place): void {
  if (size === 0) return;
  prepare(builder, source, size, AccessUse.read, place);
  prepare(builder, target, size, AccessUse.write, place);
  builder.code(`memory.copy(${addressOf(target)},${addressOf(source)},${size});`);
}

export function clear(builder: Builder, target: Location, size: number, place: Place): void {
  if (size === 0) return;
  prepare(builder, target, size, AccessUse.write, place);
  builder.code(`memory.fill(${addressOf(target)},${size},0);`);
}

function fromWords(word: (index: number) => string, { type, bits }: Shape): LoweredValue {
  const low = word(0);
  if (!isWide(type)) return { low };
  if (bits === undefined || bits.width > 32) return { low, high: word(1) };
  return { low, high: isSigned(type) ? `(${low}>>31)` : "0" };
}

export function isShared(location: Location): boolean {
  return location.space !== "frame" || location.reach === "shared";
}

/** The index of a location among the elements of `size` bytes. `past` is its distance from the prepared access. */
function indexOf(location: Location, past: number, size: number): string {
  if (location.space === "pointer") return `x${plus(past)}`;
  if (location.space === "static") return `${location.offset / size}`;
  return `${location.from}${size === 4 ? "" : `*${4 / size}`}${plus(location.offset / size)}`;
}

/** The element of a typed array, for a location that is known to be aligned. */
function elementOf(location: Location, size: number, signed: boolean): string | undefined {
  if (location.space === "pointer" || location.offset % size !== 0) return undefined;
  return `${signed || size === 4 ? "I" : "U"}${8 * size}[${indexOf(location, 0, size)}]`;
}

function read(location: Location, past: number, size: number, signed: boolean): string {
  const kind = signed || size === 4 ? "Int" : "Uint";
  return elementOf(location, size, signed) ?? `view.get${kind}${8 * size}(${indexOf(location, past, 1)},true)`;
}

function write(location: Location, past: number, size: number, value: string): string {
  const element = elementOf(location, size, true);
  return element ? `${element}=${value};` : `view.setInt${8 * size}(${indexOf(location, past, 1)},${value},true);`;
}

/** The machine itself marks the part of the stack that a run may write. */
function markDirty(builder: Builder, location: Location, size: number): void {
  if (location.space === "frame") return;
  const pageOf = (past: number): string =>
    location.space === "static" ? `${(location.offset + past) >> PAGE_BITS}` : `x${plus(past)}>>${PAGE_BITS}`;
  for (const page of new Set([pageOf(0), pageOf(size - 1)])) builder.code(`dirty[${page}]=1;`);
}
