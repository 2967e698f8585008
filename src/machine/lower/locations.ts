/** Loads and stores, with their checks and their reports to an observer. */

import type { Place } from "../../c/source";
import type { Slot, Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { sizeOf, extentOf } from "../../c/types";
import { MEMORY_START, PAGE_BITS, READABLE, WRITABLE } from "../memory/addresses";
import { flatten, type Builder } from "./builder";
import { isSigned, isWide, literal, plus, truncate, type Value } from "./values";

/** Where an object lies: `offset` bytes from the start of its space. Only an access through a pointer can fail. */
export type Location = { readonly offset: number } & (
  | { readonly space: "static" }
  /** A `trusted` pointer leads to an element of a variable, whose index has been checked. */
  | { readonly space: "pointer"; readonly pointer: string; readonly trusted: boolean }
  /** A `private` local is one whose address is never taken. A `hidden` place belongs to no variable. */
  | { readonly space: "frame"; readonly from: "b" | "s"; readonly reach: "shared" | "private" | "hidden" }
);

/** A scalar's type, and its bits if it is a bit-field. */
export type Shape = Omit<Slot, "offset">;

export function atPointer(pointer: string): Location {
  return { space: "pointer", pointer, offset: 0, trusted: false };
}

/** `bytes` is known to stay within the object at `start`. */
export function within(start: Location, bytes: string): Location {
  const trusted = start.space !== "pointer" || start.trusted;
  return { space: "pointer", pointer: `(${addressOf(start)}+${bytes}|0)`, offset: 0, trusted };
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
    return statics.isOpen(variable) ? { space: "static", offset: address - MEMORY_START } : atPointer(literal(address));
  }
  const offset = frame.offsetOf(variable);
  if (isVariableLength(variable.type)) return atPointer(frameWord(offset));
  return { space: "frame", from: "b", offset, reach: variable.addressTaken ? "shared" : "private" };
}

export function frameWord(offset: number): string {
  return `I32[b${plus(offset / 4)}]`;
}

export function addressOf(location: Location): string {
  const { offset } = location;
  switch (location.space) {
    case "static":
      return literal(MEMORY_START + offset);
    case "pointer":
      return offset === 0 ? location.pointer : `(${location.pointer}${plus(offset)}|0)`;
    case "frame":
      return `((${location.from}<<2)${plus(MEMORY_START + offset)}|0)`;
  }
}

/**
 * The value of a scalar. One that another thread could change is read now, into temporaries from `mark` on; any other
 * is read where the text is used.
 */
export function load(builder: Builder, location: Location, shape: Shape, place: Place, mark = builder.top): Value {
  const { type, bits } = shape;
  prepare(builder, location, extentOf(shape), false, place);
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

export function store(builder: Builder, location: Location, shape: Shape, value: Value, place: Place): void {
  const size = extentOf(shape);
  prepare(builder, location, size, true, place);
  const { bits } = shape;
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

/** What a load gives after `value` has been stored. */
export function asStored(value: Value, shape: Shape): Value {
  const { type, bits } = shape;
  if (bits === undefined) return value;
  const words = [value.low, value.high];
  return fromWords((index) => truncate(words[index] ?? "0", bits.width - 32 * index, isSigned(type)), shape);
}

export function copy(builder: Builder, target: Location, source: Location, size: number, place: Place): void {
  if (size === 0) return;
  prepare(builder, source, size, false, place);
  prepare(builder, target, size, true, place);
  builder.code(`memory.copy(${addressOf(target)},${addressOf(source)},${size});`);
}

export function clear(builder: Builder, target: Location, size: number, place: Place): void {
  if (size === 0) return;
  prepare(builder, target, size, true, place);
  builder.code(`memory.fill(${addressOf(target)},${size},0);`);
}

function fromWords(word: (index: number) => string, { type, bits }: Shape): Value {
  const low = word(0);
  if (!isWide(type)) return { low };
  if (bits === undefined || bits.width > 32) return { low, high: word(1) };
  return { low, high: isSigned(type) ? `(${low}>>31)` : "0" };
}

function isShared(location: Location): boolean {
  return location.space !== "frame" || location.reach === "shared";
}

/** Reports and checks an access. For one through a pointer, this leaves its offset in memory in `x`. */
function prepare(builder: Builder, location: Location, size: number, isWrite: boolean, place: Place): void {
  const address = addressOf(location);
  if (location.space === "frame" && location.reach !== "shared") {
    if (isWrite && location.reach === "private")
      builder.add({ kind: "local-write", operands: flatten(`${address},${size}`) });
    return;
  }
  const site = builder.site("access", place);
  const operands = flatten(`${address},${size},${isWrite},${site}`);
  builder.add({ kind: "access", operands, point: builder.point("access", site) });
  if (location.space !== "pointer") return;
  builder.code(`x=${location.pointer}${plus(location.offset - MEMORY_START)}|0;`);
  if (location.trusted) return;
  const hazard = { kind: "bad-access", size, write: isWrite } as const;
  const isBad = `x>>>0>shadowSize-${size}||${isForbidden(size, isWrite)}`;
  const isRefused = builder.subject.statics.bareMetal ? `(${isBad})&&(y=mapLow(x,${size}),y<0||(x=y,false))` : isBad;
  builder.faultIf(isRefused, hazard, site, "");
}

function isForbidden(size: number, isWrite: boolean): string {
  const bit = isWrite ? WRITABLE : READABLE;
  const lacks = (shadows: string, bits: number): string => `(${shadows}&${bits})!==${bits}`;
  switch (size) {
    case 1:
      return lacks("shadow.getUint8(x)", bit);
    case 2:
      return lacks("shadow.getUint16(x,true)", bit * 0x0101);
    case 4:
      return lacks("shadow.getInt32(x,true)", bit * 0x01010101);
    case 8:
      return lacks("shadow.getInt32(x,true)&shadow.getInt32(x+4,true)", bit * 0x01010101);
    default:
      return `!memory.allows(x${plus(MEMORY_START)},${size},${isWrite})`;
  }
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
