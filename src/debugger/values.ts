/** C values as the debugger holds them. */

import { LP64, pointerValue } from "../c/data-model";
import { wrap } from "../c/integers";
import { sizeOf, extentOf, type CType, type Member } from "../c/types";
import { InputError } from "../common/errors";
import { hex } from "../common/text";
import type { Memory } from "../machine/contract";

/** An object in simulated memory. */
export interface Stored {
  readonly kind: "stored";
  readonly type: CType;
  readonly address: number;
  readonly bits?: Member["bits"];
}

export type Value =
  | Stored
  /** In the range of its type. Pointers are unsigned. */
  | { readonly kind: "scalar"; readonly type: CType; readonly scalar: bigint }
  /** A string literal, a struct that a call has returned, or a part of one. */
  | { readonly kind: "loose"; readonly type: CType; readonly bytes: Uint8Array; readonly bits?: Member["bits"] };

export function stored(type: CType, address: number): Stored {
  return { kind: "stored", type, address: address | 0 };
}

/** For a pointer, a `number` is an address. */
export function scalar(type: CType, value: bigint | number | boolean): Value {
  if (type.kind === "pointer" && type.isLp64 && typeof value === "number")
    return scalar(type, pointerValue(LP64, value));
  return { kind: "scalar", type, scalar: wrap(BigInt(value), type) };
}

export function toAddress(pointer: bigint): number {
  return Number(BigInt.asIntN(32, pointer));
}

/** A view for reading. It throws an `InputError` unless C could read the value. */
export function bytesOf(memory: Memory, value: Value): Uint8Array {
  if (value.kind === "loose") return value.bytes.subarray(0, extentOf(value));
  if (value.kind === "scalar") return toBytes(value.scalar, sizeOf(value.type));
  const size = extentOf(value);
  if (memory.allows(value.address, size, false)) return memory.bytes(value.address, size);
  throw new InputError(`cannot read ${hex(value.address)}: ${whyUnreadable(memory, value.address)}`);
}

export function whyUnreadable(memory: Memory, address: number): string {
  if (address >= 0 && address < 4096) return "the pointer is null";
  return memory.protection(address) === "freed" ? "that memory has been freed" : "no object lies there";
}

/** The value of an integer or a pointer. */
export function load(memory: Memory, value: Value): bigint {
  if (value.kind === "scalar") return value.scalar;
  const { type, bits } = value;
  const raw = fromBytes(bytesOf(memory, value));
  if (!bits) return type.kind === "integer" && type.rank === "bool" ? raw : wrap(raw, type);
  const field = raw >> BigInt(bits.shift);
  return type.kind === "integer" && type.signed ? BigInt.asIntN(bits.width, field) : BigInt.asUintN(bits.width, field);
}

/** What the bytes of `target` become when it is assigned `value`, which has its type. */
export function bytesAfterAssignment(memory: Memory, target: Stored, value: Value): Uint8Array {
  const { bits } = target;
  if (!bits) return bytesOf(memory, value).slice();
  const shift = BigInt(bits.shift);
  const mask = ((1n << BigInt(bits.width)) - 1n) << shift;
  const others = fromBytes(bytesOf(memory, target)) & ~mask;
  return toBytes(others | ((load(memory, value) << shift) & mask), extentOf(target));
}

/** A member of a struct or union, or an element of an array. */
export function partOf(whole: Value, { type, offset, bits }: Omit<Member, "name">): Value {
  switch (whole.kind) {
    case "stored":
      return { kind: "stored", type, address: (whole.address + offset) | 0, bits };
    case "loose":
      return { kind: "loose", type, bytes: whole.bytes.subarray(offset), bits };
    case "scalar":
      throw new Error("a scalar has no parts");
  }
}

export function elementOf(array: Value, element: CType, index: number): Value {
  return partOf(array, { type: element, offset: index * sizeOf(element) });
}

/** The named members, with those of an anonymous struct or union in its place. */
export function membersOf(record: Value): [string, Value][] {
  const members = record.type.kind === "record" ? (record.type.record.members ?? []) : [];
  return members.flatMap((member): [string, Value][] => {
    const value = partOf(record, member);
    return member.name === undefined ? membersOf(value) : [[member.name, value]];
  });
}

function fromBytes(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

function toBytes(value: bigint, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, index) => Number((value >> BigInt(8 * index)) & 0xffn));
}
