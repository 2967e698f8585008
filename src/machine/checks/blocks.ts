/** On bare metal: the blocks that the kernel's own allocators have given out and taken back. */

import type { Block, BlockTracker, Origin, SavedState } from "../contract";
import { PAGE_BITS } from "../memory/addresses";
import type { ShadowedMemory } from "../memory/memory";
import { BETWEEN_BLOCKS, BETWEEN_STATICS, FREED_BLOCK, OPEN, UNWRITTEN } from "../memory/shadow";
import { STATIC_GAP } from "../statics";

/** By page: the blocks that lie in it, wholly or in part. */
type Pages = ReadonlyMap<number, readonly Block[]>;

/** How far from a block an access is still said to have missed that block. */
const NEAR = 64;

function pagesOf(address: number, size: number): number[] {
  const first = address >> PAGE_BITS;
  return Array.from({ length: ((address + size - 1) >> PAGE_BITS) - first + 1 }, (_, index) => first + index);
}

export class TrackedBlocks implements BlockTracker, SavedState<Pages> {
  isExempt: (() => boolean) | undefined = undefined;
  private pages = new Map<number, readonly Block[]>();
  /** A snapshot holds `pages`, so they must be copied before they change. */
  private isShared = false;

  constructor(
    private readonly memory: ShadowedMemory,
    private readonly staticEnds: () => Iterable<number>,
  ) {}

  watchStatics(): void {
    for (const end of this.staticEnds()) this.memory.setShadow(end, STATIC_GAP, BETWEEN_STATICS);
  }

  add(block: Block, isWritten: boolean): void {
    this.replace(block.address, block.size, block);
    this.memory.setShadow(block.address, block.size, isWritten ? OPEN : UNWRITTEN);
  }

  addArena(address: number, size: number): void {
    this.replace(address, size, undefined);
    this.memory.setShadow(address, size, BETWEEN_BLOCKS);
  }

  remove(kind: Block["kind"], address: number, origin: Origin, size?: number): void {
    const live = this.blockAt(address);
    if (live?.kind !== kind || live.address !== address || live.freed) return;
    // Pages may be given back in parts.
    const block = { ...live, size: Math.min(size ?? live.size, live.size), freed: origin };
    this.replace(address, block.size, block);
    this.memory.setShadow(address, block.size, FREED_BLOCK);
  }

  blockAt(address: number): Block | undefined {
    const blocks = this.pages.get(address >> PAGE_BITS);
    return blocks?.find((block) => address >= block.address && address < block.address + block.size);
  }

  /** The live block that an access between the blocks has most likely missed: the nearest below, or else above. */
  blockNear(address: number): Block | undefined {
    const live = (this.pages.get(address >> PAGE_BITS) ?? []).filter((block) => !block.freed);
    const sorted = live.toSorted((a, b) => a.address - b.address);
    const below = sorted.findLast((block) => block.address <= address);
    if (below && address < below.address + below.size + NEAR) return below;
    return sorted.find((block) => block.address > address && block.address <= address + NEAR);
  }

  save(): Pages {
    this.isShared = true;
    return this.pages;
  }

  restore(pages: Pages): void {
    this.pages = new Map(pages);
    this.isShared = false;
  }

  /** Forgets the blocks that overlap the range, and puts this one in their place. */
  private replace(address: number, size: number, block: Block | undefined): void {
    if (this.isShared) this.restore(this.pages);
    const isApart = (other: Block): boolean => other.address >= address + size || other.address + other.size <= address;
    for (const page of pagesOf(address, size)) {
      const others = (this.pages.get(page) ?? []).filter(isApart);
      this.pages.set(page, block ? [...others, block] : others);
    }
  }
}
