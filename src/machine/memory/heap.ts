/** `malloc` and the page allocator. Each block has a span of the pool to itself; the rest of the span is its guard. */

import { Trap, type Block, type Heap, type MachineFault, type Memory, type Origin } from "../contract";
import { PAGE_SIZE, POOL_SIZE } from "./addresses";
import { findFree, itemAt, withItem, type Tree } from "./buddy";

/** The most that the blocks may cost together. The pool is larger, because guards cost the host nothing. */
const BUDGET = 64 << 20;
/** About what the host spends on describing a block. */
const BLOCK_OVERHEAD = 128;
/** About what the host spends on the tree nodes that one change copies. */
const PATH_BYTES = 1024;
const MALLOC_GUARD = 16;
/** A freed block is not used again until blocks of this cost have been freed after it. */
const QUARANTINE = 2 << 20;

type BlockList = { readonly block: Block; readonly next: BlockList } | undefined;

export interface HeapState {
  readonly blocks: Tree<Block>;
  /** Of live and freed blocks. */
  readonly cost: number;
  /** The quarantine has two generations. When the young one is full, the old one returns to the pool. */
  readonly young: BlockList;
  readonly youngCost: number;
  readonly old: BlockList;
}

function spanOf(kind: Block["kind"], size: number): number {
  const guarded = size + (kind === "pages" ? PAGE_SIZE : 2 * MALLOC_GUARD);
  return 1 << (32 - Math.clz32(guarded - 1));
}

function costOf(size: number): number {
  return size + BLOCK_OVERHEAD;
}

export class GuardedHeap implements Heap {
  state: HeapState = { blocks: undefined, cost: 0, young: undefined, youngCost: 0, old: undefined };
  private changes = 0;
  private lastPart = { byteLength: 0 };

  constructor(
    private readonly memory: Memory,
    private readonly start: number,
  ) {}

  allocate(size: number, origin: Origin): number {
    return this.take("malloc", size, origin);
  }

  allocatePages(count: number, origin: Origin): number {
    return count === 0 ? 0 : this.take("pages", count * PAGE_SIZE, origin);
  }

  free(kind: Block["kind"], address: number, origin: Origin): Block {
    const live = this.blockAt(address);
    if (live?.address !== address || live.kind !== kind || live.freed !== undefined) {
      throw new Trap<MachineFault>({ kind: "bad-free", address });
    }
    if (this.state.youngCost >= QUARANTINE) this.ageQuarantine();
    const block = { kind, address, size: live.size, allocated: live.allocated, freed: origin };
    const { blocks, cost, young, youngCost, old } = this.state;
    this.state = {
      blocks: this.replace(blocks, block, block),
      cost,
      young: { block, next: young },
      youngCost: youngCost + costOf(block.size),
      old,
    };
    this.memory.protect(address, block.size, "freed");
    return block;
  }

  blockAt(address: number): Block | undefined {
    const offset = (address - this.start) >>> 0;
    return offset < POOL_SIZE ? itemAt(this.state.blocks, POOL_SIZE, offset) : undefined;
  }

  /** An estimate of what the present state does not share with the one at the last call. */
  newPart(): { readonly byteLength: number } {
    const changedBytes = Math.min(this.changes * BLOCK_OVERHEAD, this.state.cost);
    if (this.changes > 0) this.lastPart = { byteLength: PATH_BYTES + changedBytes };
    this.changes = 0;
    return this.lastPart;
  }

  private take(kind: Block["kind"], size: number, origin: Origin): number {
    if (size < 0 || costOf(size) > BUDGET) return 0;
    let offset = this.findRoom(kind, size);
    while (offset === undefined && (this.state.young ?? this.state.old) !== undefined) {
      this.ageQuarantine();
      offset = this.findRoom(kind, size);
    }
    if (offset === undefined) return 0;
    const address = this.start + offset + (kind === "pages" ? 0 : MALLOC_GUARD);
    const block = { kind, address, size, allocated: origin, freed: undefined };
    const { blocks, cost, young, youngCost, old } = this.state;
    this.state = { blocks: this.replace(blocks, block, block), cost: cost + costOf(size), young, youngCost, old };
    this.memory.fill(address, size, 0);
    this.memory.protect(address, size, "open");
    return address;
  }

  private findRoom(kind: Block["kind"], size: number): number | undefined {
    if (this.state.cost + costOf(size) > BUDGET) return undefined;
    return findFree(this.state.blocks, POOL_SIZE, spanOf(kind, size));
  }

  private ageQuarantine(): void {
    let { blocks, cost } = this.state;
    for (let list = this.state.old; list !== undefined; list = list.next) {
      blocks = this.replace(blocks, list.block, undefined);
      cost -= costOf(list.block.size);
      this.memory.protect(list.block.address, list.block.size, "unmapped");
    }
    this.state = { blocks, cost, young: undefined, youngCost: 0, old: this.state.young };
  }

  private replace(blocks: Tree<Block>, { kind, address, size }: Block, block: Block | undefined): Tree<Block> {
    this.changes++;
    return withItem(blocks, POOL_SIZE, address - this.start, spanOf(kind, size), block);
  }
}
