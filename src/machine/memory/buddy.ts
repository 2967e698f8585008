/**
 * A buddy allocator as an immutable tree, so that a snapshot of it is one pointer. A span is a power of two of bytes,
 * and lies at a multiple of its size. A missing tree is a free span.
 */

export type Tree<Item> = Split<Item> | Taken<Item> | undefined;

interface Split<Item> {
  readonly kind: "split";
  readonly largestFree: number;
  readonly low: Tree<Item>;
  readonly high: Tree<Item>;
}

interface Taken<Item> {
  readonly kind: "taken";
  readonly item: Item;
}

function largestFree<Item>(tree: Tree<Item>, size: number): number {
  if (tree === undefined) return size;
  return tree.kind === "split" ? tree.largestFree : 0;
}

/** The offset of the lowest free span of `span` bytes, in a tree of `size` bytes. */
export function findFree<Item>(root: Tree<Item>, size: number, span: number): number | undefined {
  if (largestFree(root, size) < span) return undefined;
  let offset = 0;
  for (let tree = root, half = size >> 1; tree?.kind === "split"; half >>= 1) {
    const fitsLow = largestFree(tree.low, half) >= span;
    tree = fitsLow ? tree.low : tree.high;
    if (!fitsLow) offset += half;
  }
  return offset;
}

export function itemAt<Item>(root: Tree<Item>, size: number, offset: number): Item | undefined {
  let tree = root;
  for (let half = size >> 1; tree?.kind === "split"; half >>= 1) tree = offset & half ? tree.high : tree.low;
  return tree?.item;
}

/** The tree in which the span that holds `offset` has this item, or is free. */
export function withItem<Item>(tree: Tree<Item>, size: number, offset: number, span: number, item?: Item): Tree<Item> {
  if (size === span) return item === undefined ? undefined : { kind: "taken", item };
  const half = size >> 1;
  let low = tree?.kind === "split" ? tree.low : undefined;
  let high = tree?.kind === "split" ? tree.high : undefined;
  if (offset & half) high = withItem(high, half, offset, span, item);
  else low = withItem(low, half, offset, span, item);
  if (low === undefined && high === undefined) return undefined;
  return { kind: "split", largestFree: Math.max(largestFree(low, half), largestFree(high, half)), low, high };
}
