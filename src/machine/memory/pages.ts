/** A large buffer whose versions share their unchanged pages. */

import { mixFirst, mixSecond } from "../../common/hasher";
import { MEMORY_SIZE, PAGE_BITS, PAGE_SIZE } from "./addresses";

const PAGE_WORDS = PAGE_SIZE / 4;
/** Enough for most programs. Making a buffer of the full size costs V8 a whole garbage collection. */
const FIRST_SIZE = 12 << 20;
const GROUP_BITS = 6;
const GROUP_PAGES = 1 << GROUP_BITS;

/** Two independent 32-bit hashes. */
type Hash = readonly [number, number];

interface Part {
  readonly byteLength: number;
  hash?: Hash;
}

/** Most of a thread's page is the zeros between its PCB and its frames, so a page leaves out one run of zeros. */
interface Page extends Part {
  /** Those before the gap, then those after it. */
  readonly words: Int32Array;
  readonly gapStart: number;
}

/** The gap is the run of zeros around this word, which lies just past a PCB. */
const GAP_ANCHOR = 32;
const ZERO_PAGE: Page = { byteLength: 0, words: new Int32Array(0), gapStart: 0 };

/** A missing page is all zero, and so is a missing group. */
interface Group extends Part {
  readonly pages: (Page | undefined)[];
}

export type Version = readonly (Group | undefined)[];

export class PagedBuffer {
  /** The bytes from here on are zero, and the three views do not hold them yet. */
  size = FIRST_SIZE;
  bytes = new Uint8Array(FIRST_SIZE);
  words = new Int32Array(this.bytes.buffer);
  view = new DataView(this.bytes.buffer);
  /** By page: not 0 if it may differ from `current`. Generated code sets these itself, for pages within `reach`. */
  readonly dirty = new Uint8Array(MEMORY_SIZE / PAGE_SIZE);
  private readonly dirtyWords = new Int32Array(this.dirty.buffer);
  reach = 0;
  private current: Version = [];
  /** Neighbouring pages are often alike, above all in the shadow. */
  private lastCopied: Page | undefined;

  /** `onGrowth` is called when the views have been replaced. */
  constructor(private readonly onGrowth: () => void) {}

  /** Announces that bytes below `end` may be written. */
  extend(end: number): void {
    if (end <= this.reach) return;
    if (end > this.size && this.size < MEMORY_SIZE) this.grow();
    this.reach = Math.min(end, MEMORY_SIZE);
  }

  /** Announces that these bytes are about to be written. */
  touch(offset: number, size: number): void {
    this.extend(offset + size);
    const last = (offset + size - 1) >> PAGE_BITS;
    for (let page = offset >> PAGE_BITS; page <= last; page++) this.dirty[page] = 1;
  }

  /** Clearing a page that was never written leaves it alone, so that the host need not provide it. */
  fill(offset: number, size: number, byte: number): void {
    const end = offset + size;
    for (let from = offset; from < end;) {
      const page = from >> PAGE_BITS;
      const to = Math.min(end, (page + 1) << PAGE_BITS);
      if (byte !== 0 || this.dirty[page] !== 0 || pageOf(this.current, page) !== undefined) {
        this.touch(from, to - from);
        this.bytes.fill(byte, from, to);
      }
      from = to;
    }
  }

  capture(): Version {
    const before = this.current;
    let groups: (Group | undefined)[] | undefined;
    for (const index of this.takeDirtyPages()) {
      const old = pageOf(before, index);
      if (this.holds(index, old)) continue;
      groups ??= before.slice();
      const at = index >> GROUP_BITS;
      let group = groups[at];
      if (group === undefined || group === before[at]) {
        group = groups[at] = { byteLength: GROUP_PAGES * 8, pages: group?.pages.slice() ?? [] };
      }
      group.pages[index % GROUP_PAGES] = this.copy(index);
    }
    return (this.current = groups ?? before);
  }

  restore(version: Version): void {
    for (const index of this.takeDirtyPages()) this.load(index, pageOf(version, index));
    const groups = version === this.current ? 0 : Math.max(version.length, this.current.length);
    for (let at = 0; at < groups; at++) {
      if (version[at] === this.current[at]) continue;
      for (let index = at << GROUP_BITS; index < (at + 1) << GROUP_BITS; index++) {
        const page = pageOf(version, index);
        if (page !== pageOf(this.current, index)) this.load(index, page);
      }
    }
    this.current = version;
  }

  private grow(): void {
    const old = this.bytes;
    this.size = MEMORY_SIZE;
    this.bytes = new Uint8Array(MEMORY_SIZE);
    this.words = new Int32Array(this.bytes.buffer);
    this.view = new DataView(this.bytes.buffer);
    this.bytes.set(old.subarray(0, this.reach));
    this.onGrowth();
  }

  private takeDirtyPages(): number[] {
    const pages: number[] = [];
    const last = (this.reach - 1) >> (PAGE_BITS + 2);
    for (let word = 0; word <= last; word++) {
      if (this.dirtyWords[word] === 0) continue;
      for (let page = word * 4; page < word * 4 + 4; page++) if (this.dirty[page] !== 0) pages.push(page);
      this.dirtyWords[word] = 0;
    }
    return pages;
  }

  private holds(index: number, { words: kept, gapStart }: Page = ZERO_PAGE): boolean {
    const { words } = this;
    const start = index * PAGE_WORDS;
    const gap = PAGE_WORDS - kept.length;
    // From the top, where a stack page changes.
    for (let at = kept.length - 1; at >= gapStart; at--) if (words[start + gap + at] !== kept[at]) return false;
    for (let at = 0; at < gapStart; at++) if (words[start + at] !== kept[at]) return false;
    for (let at = start + gapStart + gap - 1; at >= start + gapStart; at--) if (words[at] !== 0) return false;
    return true;
  }

  private copy(index: number): Page | undefined {
    if (this.lastCopied && this.holds(index, this.lastCopied)) return this.lastCopied;
    const page = this.words.subarray(index * PAGE_WORDS, (index + 1) * PAGE_WORDS);
    let [gapStart, gapEnd] = [GAP_ANCHOR, GAP_ANCHOR];
    while (gapStart > 0 && page[gapStart - 1] === 0) gapStart--;
    while (gapEnd < PAGE_WORDS && page[gapEnd] === 0) gapEnd++;
    if (gapEnd - gapStart === PAGE_WORDS) return undefined;
    const words = page.slice(gapEnd - gapStart);
    for (let at = 0; at < gapStart; at++) words[at] = page[at] ?? 0;
    return (this.lastCopied = { byteLength: words.byteLength, words, gapStart });
  }

  private load(index: number, { words: kept, gapStart }: Page = ZERO_PAGE): void {
    this.extend((index + 1) * PAGE_SIZE);
    const { words } = this;
    const start = index * PAGE_WORDS;
    const gap = PAGE_WORDS - kept.length;
    words.set(kept, start + gap);
    words.copyWithin(start, start + gap, start + gap + gapStart);
    words.fill(0, start + gapStart, start + gapStart + gap);
  }
}

function pageOf(version: Version, index: number): Page | undefined {
  return version[index >> GROUP_BITS]?.pages[index % GROUP_PAGES];
}

export function partsOf(version: Version): Part[] {
  return version.flatMap((group) => (group ? [group, ...group.pages.filter((page) => page !== undefined)] : []));
}

/** Depends on the bytes alone. Each page and group is hashed once. */
export function hashOf(version: Version): Hash {
  return hashParts(version, (group) => hashParts(group.pages, hashPage));
}

function hashParts<Kind extends Part>(parts: readonly (Kind | undefined)[], compute: (part: Kind) => Hash): Hash {
  let first = 0;
  let second = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part === undefined) continue;
    const hash = (part.hash ??= compute(part));
    // A group whose pages have all returned to zero counts as a missing one.
    if (hash[0] === 0 && hash[1] === 0) continue;
    first = mixFirst(mixFirst(first, index + 1), hash[0]);
    second = mixSecond(mixSecond(second, index + 1), hash[1]);
  }
  return [first, second];
}

function hashPage({ words, gapStart }: Page): Hash {
  let first = 0;
  let second = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? 0;
    if (word === 0) continue;
    const position = 1 + (index < gapStart ? index : index + PAGE_WORDS - words.length);
    first = mixFirst(mixFirst(first, position), word);
    second = mixSecond(mixSecond(second, position), word);
  }
  return [first, second];
}
