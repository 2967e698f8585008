/** The simulated memory, and its shadow, which tells for each byte what C may do with it. */

import { type DataModel, highWordOf } from "../../c/data-model";
import { Hasher } from "../../common/hasher";
import { Trap, type MachineFault, type Memory, type Protection } from "../contract";
import { AccessUse } from "../executable";
import { MEMORY_SIZE, PAGE_BITS } from "./addresses";
import { PagedBuffer } from "./pages";
import { OPEN, READABLE, UNWRITTEN, WATCHED, WRITABLE } from "./shadow";

const SHADOWS: Readonly<Record<Protection, number>> = {
  unmapped: 0,
  "read-only": READABLE,
  open: OPEN,
  "heap-guard": 4,
  freed: 8,
};
const PROTECTIONS: readonly Protection[] = ["open", "read-only", "heap-guard", "freed"];

/** How many of these bytes lie in memory. */
function clip(offset: number, size: number): number {
  return Math.max(0, Math.min(size, MEMORY_SIZE - offset));
}

export class ShadowedMemory implements Memory {
  readonly start: number;
  readonly wordSize: number;
  readonly data: PagedBuffer;
  readonly shadow: PagedBuffer;
  /** Called when `check` or `string` passes over watched bytes. */
  onWatched: ((offset: number, size: number, use: AccessUse) => void) | undefined = undefined;

  /** The heap's guards stay unmapped in the shadow, where they would cost as much as the blocks themselves. */
  constructor(
    private readonly model: DataModel,
    private readonly isGuard: (address: number) => boolean,
    onGrowth: () => void,
  ) {
    this.start = model.memoryStart;
    this.wordSize = model.wordSize;
    this.data = new PagedBuffer(onGrowth);
    this.shadow = new PagedBuffer(onGrowth);
  }

  u8(address: number): number {
    const offset = this.offsetOf(address);
    return offset < this.data.size ? this.data.view.getUint8(offset) : 0;
  }

  u16(address: number): number {
    const offset = this.offsetOf(address);
    return offset <= this.data.size - 2 ? this.data.view.getUint16(offset, true) : 0;
  }

  /** The kernel's lists and PCBs go through this and `setI32`, so an aligned word takes the shortest way. */
  i32(address: number): number {
    if ((address & 3) !== 0) return this.u16(address) | (this.u16(address + 2) << 16);
    return this.data.words[(address - this.start) >>> 2] ?? 0;
  }

  setU8(address: number, value: number): void {
    const offset = this.offsetOf(address);
    if (this.prepareStore(offset, 1)) this.data.view.setUint8(offset, value);
  }

  setU16(address: number, value: number): void {
    const offset = this.offsetOf(address);
    if (this.prepareStore(offset, 2)) this.data.view.setUint16(offset, value, true);
  }

  setI32(address: number, value: number): void {
    const { data } = this;
    const word = (address - this.start) >>> 2;
    if ((address & 3) !== 0 || word >= data.reach >> 2) return this.setAnyI32(this.offsetOf(address), value);
    data.dirty[word >> (PAGE_BITS - 2)] = 1;
    data.words[word] = value;
  }

  setPointer(address: number, target: number): void {
    this.setI32(address, target);
    if (this.wordSize === 8) this.setI32(address + 4, highWordOf(this.model, target));
  }

  bytes(address: number, size: number): Uint8Array {
    const offset = this.offsetOf(address);
    return this.data.bytes.subarray(offset, offset + clip(offset, size));
  }

  write(address: number, bytes: Uint8Array): void {
    const offset = this.offsetOf(address);
    const size = clip(offset, bytes.length);
    if (size === 0) return;
    this.data.touch(offset, size);
    this.data.bytes.set(size < bytes.length ? bytes.subarray(0, size) : bytes, offset);
    this.markWritten(address, size);
  }

  fill(address: number, size: number, byte: number): void {
    const offset = this.offsetOf(address);
    this.data.fill(offset, clip(offset, size), byte);
  }

  /** Both ranges lie in memory. They may overlap. */
  copy(target: number, source: number, size: number): void {
    const from = this.offsetOf(source);
    this.data.touch(this.offsetOf(target), size);
    this.data.bytes.copyWithin(this.offsetOf(target), from, from + size);
  }

  allows(address: number, size: number, write: boolean): boolean {
    return this.allowedBytes(address, size, write) === size;
  }

  /** Whether the access is allowed, and none of its bytes is watched. */
  isPlain(address: number, size: number, write: boolean): boolean {
    return this.allowedBytes(address, size, write, 0) === size;
  }

  check(address: number, size: number, write: boolean): void {
    if (!this.isPlain(address, size, write)) this.checkWatched(address, size, write ? AccessUse.write : AccessUse.read);
  }

  checkValue(address: number, size: number): void {
    if (!this.isPlain(address, size, false)) this.checkWatched(address, size, AccessUse.needsValue);
  }

  /** The fault of an access that is not allowed. Its protection is that of the first byte in the way. */
  badAccess(address: number, size: number, write: boolean): MachineFault {
    const protection = this.protection(address + this.allowedBytes(address, size, write));
    return { kind: "bad-access", address: address | 0, size, write, protection };
  }

  string(address: number, limit = Infinity): string {
    let text = "";
    for (let at = address; text.length < limit; at++) {
      this.checkValue(at, 1);
      const byte = this.u8(at);
      if (byte === 0) break;
      text += String.fromCharCode(byte);
    }
    return text;
  }

  protection(address: number): Protection {
    const shadow = this.shadow.bytes[this.offsetOf(address)] ?? 0;
    if (shadow >= WATCHED) return "open";
    const protection = PROTECTIONS.find((candidate) => SHADOWS[candidate] === shadow);
    return protection ?? (this.isGuard(address | 0) ? "heap-guard" : "unmapped");
  }

  protect(address: number, size: number, protection: Protection): void {
    this.setShadow(address, size, SHADOWS[protection]);
  }

  markUnwritten(address: number, size: number): void {
    this.setShadow(address, size, UNWRITTEN);
  }

  markWritten(address: number, size: number): void {
    const { bytes, dirty } = this.shadow;
    const offset = this.offsetOf(address);
    for (let at = offset; at < offset + size; at++) {
      if (bytes[at] !== UNWRITTEN) continue;
      bytes[at] = OPEN;
      dirty[at >> PAGE_BITS] = 1;
    }
  }

  setShadow(address: number, size: number, value: number): void {
    const offset = this.offsetOf(address);
    const length = clip(offset, size);
    if (length === 0) return;
    this.shadow.fill(offset, length, value);
    this.coverShadow();
  }

  /** Makes `data` reach as far as the shadow, plus the few bytes that a bit-field's store may touch past its end. */
  coverShadow(): void {
    this.data.extend(this.shadow.reach + 8);
  }

  /** The index in `data.words` of the word that holds the address. */
  wordAt(address: number): number {
    return (address - this.start) >> 2;
  }

  private offsetOf(address: number): number {
    return (address - this.start) >>> 0;
  }

  watchChanges(): () => number {
    const buffers = [this.data, this.shadow];
    for (const buffer of buffers) buffer.forgetRecent();
    return () => {
      const hasher = new Hasher();
      for (const buffer of buffers) buffer.hashRecent(hasher);
      return hasher.value;
    };
  }

  private checkWatched(address: number, size: number, use: AccessUse): void {
    const write = use === AccessUse.write;
    if (!this.allows(address, size, write)) throw new Trap(this.badAccess(address, size, write));
    this.onWatched?.(this.offsetOf(address), size, use);
  }

  private setAnyI32(offset: number, value: number): void {
    if (this.prepareStore(offset, 4)) this.data.view.setInt32(offset, value, true);
  }

  private prepareStore(offset: number, size: number): boolean {
    if (offset > MEMORY_SIZE - size) return false;
    const { data } = this;
    data.dirty[offset >> PAGE_BITS] = data.dirty[(offset + size - 1) >> PAGE_BITS] = 1;
    data.extend(offset + size);
    return true;
  }

  /** How many bytes, from the first on, allow the access. */
  private allowedBytes(address: number, size: number, write: boolean, alsoAllowed = WATCHED): number {
    const { view } = this.shadow;
    const offset = this.offsetOf(address);
    const length = Math.min(size, this.shadow.size - offset);
    const bit = write ? WRITABLE : READABLE;
    const bits = bit * 0x01010101;
    let count = 0;
    while (count + 4 <= length && (view.getInt32(offset + count, true) & bits) === bits) count += 4;
    while (count < length && (view.getUint8(offset + count) & (bit | alsoAllowed)) !== 0) count++;
    return count;
  }
}
