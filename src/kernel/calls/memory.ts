/** threads/malloc.h and threads/palloc.h. As in Pintos, they return a null pointer when memory has run out. */

import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { threadAt } from "../threads";
import { argument, upperHalf } from "./arguments";
import type { CallTable } from "./table";

const PAL_ASSERT = 1;

export const MEMORY_CALLS: CallTable = {
  malloc: (kernel, args) => allocateUnwritten(kernel, sizeArgument(kernel, args, 0)),
  calloc: (kernel, args) => allocate(kernel, sizeArgument(kernel, args, 0) * sizeArgument(kernel, args, 1)),
  realloc: (kernel, args) => reallocate(kernel, argument(kernel, args, 0), sizeArgument(kernel, args, 1)),
  free: (kernel, args) => free(kernel, argument(kernel, args, 0)),

  palloc_get_page: (kernel, args) => allocatePages(kernel, argument(kernel, args, 0), 1),
  palloc_get_multiple: (kernel, args) =>
    allocatePages(kernel, argument(kernel, args, 0), sizeArgument(kernel, args, 1)),
  palloc_free_page: (kernel, args) => freePages(kernel, argument(kernel, args, 0)),
  palloc_free_multiple(kernel, args) {
    if (argument(kernel, args, 1) !== 0) freePages(kernel, argument(kernel, args, 0));
  },
};

function sizeArgument(kernel: Kernel, args: number, slot: number): number {
  return (upperHalf(kernel, args, slot) >>> 0) * 2 ** 32 + (argument(kernel, args, slot) >>> 0);
}

function allocate(kernel: Kernel, size: number): number {
  return size === 0 || size >= 2 ** 31 ? 0 : kernel.machine.heap.allocate(size, kernel.stamp(kernel.running));
}

function allocateUnwritten(kernel: Kernel, size: number): number {
  const address = allocate(kernel, size);
  if (address !== 0) kernel.memory.markUnwritten(address, size);
  return address;
}

function free(kernel: Kernel, address: number): void {
  if (address !== 0) kernel.machine.heap.free("malloc", address, kernel.stamp(kernel.running));
}

/** The block always moves, so that a pointer to the old one is caught. If there is no room, the old one stays. */
function reallocate(kernel: Kernel, address: number, size: number): number {
  const { memory, heap } = kernel.machine;
  const old = address === 0 ? undefined : heap.blockAt(address);
  if (address !== 0 && (old?.address !== address || old.freed)) fault({ kind: "bad-free", address });
  const moved = allocateUnwritten(kernel, size);
  if (moved === 0 && size > 0) return 0;
  if (old && moved !== 0) memory.write(moved, memory.bytes(address, Math.min(old.size, size)));
  free(kernel, address);
  return moved;
}

function allocatePages(kernel: Kernel, flags: number, count: number): number {
  if (count === 0) return 0;
  const address = count >= 2 ** 19 ? 0 : kernel.machine.heap.allocatePages(count, kernel.stamp(kernel.running));
  if (address === 0 && flags & PAL_ASSERT) fault({ kind: "out-of-pages", count });
  return address;
}

function freePages(kernel: Kernel, address: number): void {
  if (address === 0) return;
  if (address === kernel.readyQueues || threadAt(kernel, address)) fault({ kind: "bad-free", address });
  kernel.machine.heap.free("pages", address, kernel.stamp(kernel.running));
}
