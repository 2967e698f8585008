/** Keeps the shadow of the stacks up to date, and finds the local that a byte of a stack belongs to. */

import { sizeOf } from "../../c/types";
import type { ShadowedMemory } from "../memory/memory";
import { PAGE_BITS } from "../memory/addresses";
import { endTag, isEndTag, isTag, localOfTag, PADDING, returnedTag } from "../memory/shadow";
import type { WatchedLocal } from "../program";
import type { VariablePart } from "../warnings";

/** All offsets count from the start of memory. The machine has checked that a frame fits its stack. */
export class LocalShadows {
  private readonly sizes: readonly number[];
  private readonly largest: number;

  constructor(
    private readonly memory: ShadowedMemory,
    locals: readonly WatchedLocal[],
  ) {
    this.sizes = locals.map(({ variable }) => sizeOf(variable.type));
    this.largest = this.sizes.reduce((most, size) => Math.max(most, size), 0);
  }

  /** Gives the bytes one value of the shadow. */
  mark(offset: number, size: number, value: number): void {
    const { bytes, dirty } = this.memory.shadow;
    const end = offset + size;
    if (size > 32) return this.memory.shadow.fill(offset, size, value);
    for (let at = offset; at < end; at++) bytes[at] = value;
    dirty[offset >> PAGE_BITS] = dirty[(end - 1) >> PAGE_BITS] = 1;
  }

  /** A local that pointers can reach begins its life. It starts at a word, and the word above it gets its tag. */
  declare(offset: number, size: number, value: number, local: number): void {
    const { bytes, words, dirty } = this.memory.shadow;
    const above = (offset + size + 3) >> 2;
    this.mark(offset, size, value);
    for (let at = offset + size; at < above << 2; at++) bytes[at] = PADDING;
    words[above] = endTag(local);
    dirty[above >> (PAGE_BITS - 2)] = 1;
  }

  /** A function returns. Each local that it has declared between these two words is marked as gone. */
  leave(lowWord: number, highWord: number): void {
    const { shadow } = this.memory;
    const { words } = shadow;
    let tag = 0;
    let wordsLeft = 0;
    for (let at = highWord - 1; at >= lowWord; at--) {
      const word = words[at] ?? 0;
      if (isEndTag(word)) {
        const local = localOfTag(word);
        tag = returnedTag(local);
        wordsLeft = 1 + ((this.sizeOf(local) + 3) >> 2);
      }
      if (wordsLeft-- > 0) words[at] = tag;
    }
    shadow.touch(lowWord << 2, (highWord - lowWord) << 2);
  }

  /** The same for a parameter, which has no tag above it. */
  leaveParameter(word: number, local: number): void {
    const { shadow } = this.memory;
    const end = word + ((this.sizeOf(local) + 3) >> 2);
    for (let at = word; at < end; at++) shadow.words[at] = returnedTag(local);
    shadow.touch(word << 2, (end - word) << 2);
  }

  /** The live local that holds the byte, or whose padding or end tag does. */
  localAt(offset: number): VariablePart | undefined {
    const { words } = this.memory.shadow;
    const last = (offset + this.largest + 3) >> 2;
    let at = offset >> 2;
    while (at < last && !isTag(words[at] ?? 0)) at++;
    const word = words[at] ?? 0;
    if (!isEndTag(word)) return undefined;
    const index = localOfTag(word);
    const start = (at - ((this.sizeOf(index) + 3) >> 2)) << 2;
    return offset >= start ? { storage: "local", index, offset: offset - start } : undefined;
  }

  private sizeOf(local: number): number {
    return this.sizes[local] ?? 0;
  }
}
