/** What the native library's calls share: their host, their arguments, and checked stores. */

import type { Machine, Memory } from "../../machine/contract";

export interface LibraryHost {
  readonly machine: Machine;
  /** Writes to the console. The text holds one character for each byte. */
  print(text: string): void;
}

/** Takes the address of its argument slots. */
export type LibraryCall = (host: LibraryHost, args: number) => number;

export const NULL = 0;

/** Reads a call's arguments in order. Each read is checked, because a `va_list` is the program's own pointer. */
export class Arguments {
  constructor(
    private readonly memory: Memory,
    /** The address of the next slot, which is what a `va_list` holds. */
    public rest: number,
  ) {}

  /** An `int`, or the address that a pointer leads to. */
  next(): number {
    this.checkSlot(4);
    const value = this.memory.i32(this.rest);
    this.rest = (this.rest + this.memory.wordSize) | 0;
    return value;
  }

  nextSize(): number {
    return this.next() >>> 0;
  }

  nextByte(): number {
    return this.next() & 0xff;
  }

  nextString(): string {
    return this.memory.string(this.next());
  }

  nextUint64(): bigint {
    const { memory, rest } = this;
    this.checkSlot(8);
    this.rest = (rest + 8) | 0;
    return (BigInt(memory.i32(rest + 4) >>> 0) << 32n) | BigInt(memory.i32(rest) >>> 0);
  }

  /** This gives no warning: a slot may lie where a returned function had a local. */
  private checkSlot(size: number): void {
    if (!this.memory.allows(this.rest, size, false)) this.memory.check(this.rest, size, false);
  }
}

/** A call as the library writes it. A truth value becomes 1 or 0, and no result becomes 0. */
export type LibraryFunction = (args: Arguments, memory: Memory, host: LibraryHost) => number | boolean | void;

/** A checked view. As in C, no byte is touched when the size is 0, so the address may then be anything. */
export function loadBytes(memory: Memory, address: number, size: number): Uint8Array {
  if (size === 0) return new Uint8Array();
  memory.check(address, size, false);
  return memory.bytes(address, size);
}

export function storeBytes(memory: Memory, address: number, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  memory.check(address, bytes.length, true);
  memory.write(address, bytes);
}

export function fillBytes(memory: Memory, address: number, size: number, byte: number): void {
  if (size === 0) return;
  memory.check(address, size, true);
  memory.fill(address, size, byte);
}

/** Stores the text alone, without a NUL. */
export function storeText(memory: Memory, address: number, text: string): void {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  storeBytes(memory, address, bytes);
}

/** Stores as much of the text as fits in `size` bytes together with a NUL. */
export function storeString(memory: Memory, address: number, text: string, size = Infinity): void {
  if (size > 0) storeText(memory, address, `${text.slice(0, size - 1)}\0`);
}
