/** A hash of a large buffer that is kept up to date page by page. */

import { mixFirst, mixSecond } from "../../common/hasher";

/** Two independent 32-bit hashes. Both are 0 for words that are all 0. */
export type Hash = readonly [number, number];

/**
 * Most of a page is runs of equal words, so only the first word of each run is mixed in, with its position.
 * `length` is a multiple of 4.
 */
export function hashWords(words: Int32Array, start: number, length: number): Hash {
  let first = 0;
  let second = 0;
  let previous = 0;
  for (let group = start; group < start + length; group += 4) {
    const isInRun =
      words[group] === previous &&
      words[group + 1] === previous &&
      words[group + 2] === previous &&
      words[group + 3] === previous;
    for (let at = group; !isInRun && at < group + 4; at++) {
      const word = words[at] ?? 0;
      if (word === previous) continue;
      previous = word;
      first = mixFirst(mixFirst(first, at - start + 1), word);
      second = mixSecond(mixSecond(second, at - start + 1), word);
    }
  }
  return [first, second];
}

/** The total is a sum with a term for each page, so a change to one page replaces one term. */
export class PageHashes {
  total: Hash = [0, 0];
  private readonly terms = new Map<number, Hash>();

  set(page: number, [first, second]: Hash): void {
    const old = this.terms.get(page) ?? [0, 0];
    const isZero = first === 0 && second === 0;
    const term: Hash = isZero
      ? [0, 0]
      : [mixFirst(mixFirst(first, page), second), mixSecond(mixSecond(second, page), first)];
    this.terms.set(page, term);
    this.total = [(this.total[0] - old[0] + term[0]) | 0, (this.total[1] - old[1] + term[1]) | 0];
  }
}
