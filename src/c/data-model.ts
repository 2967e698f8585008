/**
 * All that differs between a program for i386 and one for x86-64: the width of `long` and of pointers, and where the
 * kernel lies.
 *
 * The machine and the tools name a byte by its address: the lower 32 bits of a pointer to it, as a signed number. Under
 * LP64 all of memory has the same upper 32 bits.
 */

import type { IntegerType } from "./types";

export type DataModelName = "ilp32" | "lp64";

export interface DataModel {
  readonly name: DataModelName;
  /** The bytes in a pointer, in a `long` and in the slot of an argument. */
  readonly wordSize: 4 | 8;
  /** `size_t` and `ptrdiff_t` */
  readonly sizeType: IntegerType;
  readonly differenceType: IntegerType;
  /** The address of physical address 0. */
  readonly memoryStart: number;
  /** Where Pintos's loader puts the kernel. */
  readonly codeStart: number;
  /** The upper 32 bits of each pointer into memory. */
  readonly highWord: number;
}

/** Stanford's Pintos: the kernel lies at 0xc0000000. */
export const ILP32: DataModel = {
  name: "ilp32",
  wordSize: 4,
  sizeType: { kind: "integer", rank: "int", signed: false },
  differenceType: { kind: "integer", rank: "int", signed: true },
  memoryStart: 0xc0000000 | 0,
  codeStart: 0xc0020000 | 0,
  highWord: 0,
};

/** KAIST's Pintos: the kernel lies at 0x8004000000. */
export const LP64: DataModel = {
  name: "lp64",
  wordSize: 8,
  sizeType: { kind: "integer", rank: "long", signed: false, isLp64: true },
  differenceType: { kind: "integer", rank: "long", signed: true, isLp64: true },
  memoryStart: 0x04000000,
  codeStart: 0x04200000,
  highWord: 0x80,
};

export const DATA_MODELS: Readonly<Record<DataModelName, DataModel>> = { ilp32: ILP32, lp64: LP64 };

/** The upper 32 bits of a pointer to the address. One outside memory, such as a null pointer, is a small number. */
export function highWordOf({ memoryStart, highWord }: DataModel, address: number): number {
  return address >= memoryStart ? highWord : 0;
}

/** The value of a pointer to the address. */
export function pointerValue(model: DataModel, address: number): bigint {
  return (BigInt(highWordOf(model, address)) << 32n) | BigInt(address >>> 0);
}

/** The address that a pointer leads to. */
export function addressOfPointer(model: DataModel, pointer: bigint): number {
  const low = Number(BigInt.asIntN(32, pointer));
  return model.wordSize === 4 || pointer >> 32n === BigInt(model.highWord) ? low : strayAddress(low);
}

/** Stands for a 64-bit pointer that leads outside memory. It keeps the lower half, unless that would lie in memory. */
export function strayAddress(low: number): number {
  return low < LP64.memoryStart ? low : low | (1 << 31);
}

/** `0xc0021000`, or `0x8004221000` */
export function formatAddress(model: DataModel, address: number): string {
  return `0x${pointerValue(model, address).toString(16).padStart(8, "0")}`;
}
