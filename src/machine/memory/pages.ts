/** A large buffer whose versions share their unchanged pages. */

import type { Hasher } from "../../common/hasher";
import { MEMORY_SIZE, PAGE_BITS, PAGE_SIZE } from "./addresses";
import { type Hash, hashWords, PageHashes } from "./hashes";

const PAGE_WORDS = PAGE_SIZE / 4;
/** A large buffer takes time to clear and costs V8 a garbage collection, so a buffer starts small. */
const FIRST_SIZE = 1 << 20;
/** Each growth makes the machine generate its code again, so there are few. */
const LATER_SIZES = [4 << 20, 12 << 20, 24 << 20];
const GROUP_BITS = 6;
const GROUP_PAGES = 1 << GROUP_BITS;

/** The values in `PagedBuffer.dirty`: what has yet to take note of a change to the page. */
const enum Pending {
  nothing = 0,
  both = 1,
  capture = 2,
  hash = 4,
  /** The same as `both`, but the change came before the last `forgetRecent`. */
  bothOfOld = 6,
}

interface Part {
  readonly byteLength: number;
}

/** Most of a thread's page is the zeros between its PCB and its frames, so a page leaves out one run of zeros. */
interface Page extends Part {
  /** Those before the gap, then those after it. */
  readonly words: Int32Array;
  readonly gapStart: number;
  hash?: Hash;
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
  /** By page: a `Pending`. Generated code sets these to 1 itself, for pages within `reach`. */
  readonly dirty = new Uint8Array(MEMORY_SIZE / PAGE_SIZE);
  private readonly dirtyWords = new Int32Array(this.dirty.buffer);
  reach = 0;
  private current: Version = [];
  /** Counts the captures, restores and hashes. Each of them loses track of which changes were recent. */
  private settlements = 0;
  private readonly hashes = new PageHashes();
  /** Neighbouring pages are often alike, above all in the shadow. */
  private lastCopied: Page | undefined;

  /** `onGrowth` is called when the views have been replaced. */
  constructor(private readonly onGrowth: () => void) {}

  /** Announces that bytes below `end` may be written. */
  extend(end: number): void {
    if (end <= this.reach) return;
    if (end > this.size && this.size < MEMORY_SIZE) this.grow(LATER_SIZES.find((size) => end <= size) ?? MEMORY_SIZE);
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
      if (byte !== 0 || ((this.dirty[page] ?? 0) & ~Pending.hash) !== 0 || pageOf(this.current, page) !== undefined) {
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

  /** Depends on the bytes alone. It reads only the pages that have changed, and copies none. */
  hash(): Hash {
    const { dirty, hashes } = this;
    this.settlements++;
    for (const index of this.pagesWaitingFor(Pending.hash)) {
      const isCaptured = dirty[index] === Pending.hash;
      const page = isCaptured ? pageOf(this.current, index) : undefined;
      const hash = page?.hash ?? hashWords(this.words, index * PAGE_WORDS, PAGE_WORDS);
      if (page) page.hash = hash;
      hashes.set(index, hash);
      dirty[index] = isCaptured ? Pending.nothing : Pending.capture;
    }
    return hashes.total;
  }

  forgetRecent(): void {
    for (const page of this.pagesWaitingFor(Pending.both)) this.dirty[page] = Pending.bothOfOld;
  }

  /** Mixes in which pages have been written since `forgetRecent`, and what they hold. */
  hashRecent(hasher: Hasher): void {
    hasher.add(this.settlements);
    for (const page of this.pagesWaitingFor(Pending.both)) {
      const [first, second] = hashWords(this.words, page * PAGE_WORDS, PAGE_WORDS);
      hasher.add(page).add(first).add(second);
    }
  }

  private grow(size: number): void {
    const old = this.bytes;
    this.size = size;
    this.bytes = new Uint8Array(size);
    this.words = new Int32Array(this.bytes.buffer);
    this.view = new DataView(this.bytes.buffer);
    this.bytes.set(old.subarray(0, this.reach));
    this.onGrowth();
  }

  private takeDirtyPages(): number[] {
    const { dirty } = this;
    this.settlements++;
    const pages = this.pagesWaitingFor(Pending.capture);
    for (const page of pages) dirty[page] = dirty[page] === Pending.capture ? Pending.nothing : Pending.hash;
    return pages;
  }

  private pagesWaitingFor(pending: Pending): number[] {
    const { dirty, dirtyWords } = this;
    const bits = pending | Pending.both;
    const inAnyByte = bits * 0x01010101;
    const pages: number[] = [];
    const last = (this.reach - 1) >> (PAGE_BITS + 2);
    for (let word = 0; word <= last; word++) {
      if (((dirtyWords[word] ?? 0) & inAnyByte) === 0) continue;
      for (let page = word * 4; page < word * 4 + 4; page++) if ((dirty[page] ?? 0) & bits) pages.push(page);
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
    this.dirty[index] = Pending.hash;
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
