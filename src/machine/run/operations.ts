/** The operations that are too long to be written out in generated code. */

import type { Memory } from "../contract";
import { Register } from "../executable";

const WORD = 2 ** 32;

/** The upper half of the product of two unsigned 32-bit numbers. */
export function multiplyHigh(a: number, b: number): number {
  const byLow = (a >>> 0) * (b & 0xffff);
  const byHigh = (a >>> 0) * (b >>> 16);
  return ((byHigh + Math.floor(byLow / 0x10000)) / 0x10000) | 0;
}

/** Returns the lower half of a 64-bit quotient or remainder, and leaves the upper half in its register. */
type WideDivision = (
  low: number,
  high: number,
  byLow: number,
  byHigh: number,
  signed: boolean,
  remainder: boolean,
) => number;

export function createWideDivision(registers: Int32Array): WideDivision {
  return (low, high, byLow, byHigh, signed, remainder) => {
    const upper = signed ? high : high >>> 0;
    const byUpper = signed ? byHigh : byHigh >>> 0;
    const dividend = upper * WORD + (low >>> 0);
    const divisor = byUpper * WORD + (byLow >>> 0);
    if (Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor)) {
      const quotient = Math.trunc(dividend / divisor);
      const result = remainder ? dividend - quotient * divisor : quotient;
      registers[Register.resultHigh] = Math.floor(result / WORD);
      return result | 0;
    }
    const exactDividend = (BigInt(upper) << 32n) + BigInt(low >>> 0);
    const exactDivisor = (BigInt(byUpper) << 32n) + BigInt(byLow >>> 0);
    const result = remainder ? exactDividend % exactDivisor : exactDividend / exactDivisor;
    registers[Register.resultHigh] = Number(BigInt.asIntN(32, result >> 32n));
    return Number(BigInt.asIntN(32, result));
  };
}

/** The 32 bits that start `shift` bits into the byte at `address`. */
export function loadBits(memory: Memory, address: number, shift: number): number {
  return (memory.i32(address) >>> shift) | ((memory.u8(address + 4) << 1) << ~shift);
}

/** Stores a bit-field of at most 32 bits. */
export function storeBits(memory: Memory, address: number, shift: number, width: number, value: number): void {
  const mask = -1 >>> (32 - width);
  memory.setI32(address, (memory.i32(address) & ~(mask << shift)) | ((value & mask) << shift));
  if (shift + width <= 32) return;
  const rest = 32 - shift;
  memory.setU8(address + 4, (memory.u8(address + 4) & ~(mask >>> rest)) | ((value & mask) >>> rest));
}
