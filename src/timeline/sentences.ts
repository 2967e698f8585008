/** Numbers texts, and keeps one that repeats only once. */
export class Sentences {
  /** In characters. */
  size = 0;
  /** Those that have come since the last `pack`. */
  loose: string[] = [];
  private readonly numbers = new Map<string, number>();
  private packed = "";
  private ends = new Uint32Array(0);

  numberOf(sentence: string): number {
    let number = this.numbers.get(sentence);
    if (number === undefined) {
      number = this.ends.length + this.loose.push(sentence) - 1;
      this.numbers.set(sentence, number);
      this.size += sentence.length;
    }
    return number;
  }

  at(number: number): string {
    const { ends } = this;
    return this.loose[number - ends.length] ?? this.packed.slice(ends[number - 1] ?? 0, ends[number]);
  }

  /** Joins them into one string, which takes a quarter of the memory. */
  pack(): void {
    let end = this.packed.length;
    this.ends = new Uint32Array([...this.ends, ...this.loose.map(({ length }) => (end += length))]);
    this.packed += this.loose.join("");
    this.loose = [];
    this.numbers.clear();
  }
}
