/** These two each fold a word into one 32-bit half of a hash. */
export function mixFirst(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x85ebca6b);
  return product ^ (product >>> 15);
}

export function mixSecond(hash: number, word: number): number {
  const product = Math.imul((hash + word) | 0, 0xc2b2ae35);
  return product ^ (product >>> 13);
}

/** Folds whole numbers into a 53-bit hash. Saved schedules hold its results, so they must never change. */
export class Hasher {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  /** Takes the low 32 bits. */
  add(word: number): this {
    this.low = mixFirst(this.low, word);
    this.high = mixSecond(this.high, word);
    return this;
  }

  addWide(number: number): this {
    return this.add(number | 0).add((number / 2 ** 32) | 0);
  }

  addList(words: readonly number[]): this {
    for (const word of words) this.add(word);
    return this.add(words.length);
  }

  addText(text: string): this {
    for (let index = 0; index < text.length; index++) this.add(text.charCodeAt(index));
    return this.add(text.length);
  }

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}
