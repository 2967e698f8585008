import { diffArrays } from "diff";

/** Texts that differ in more lines than this are not compared, and each line keeps its number. */
const MOST_CHANGED_LINES = 2000;

/** Some lines of the first text, and the lines that the second text has in their place. */
interface Hunk {
  readonly from: number;
  fromCount: number;
  readonly to: number;
  toCount: number;
}

/** Finds the lines of one text in an edited version of it. Lines count from 1, and changes of spacing are ignored. */
export class LineMap {
  private readonly hunks: Hunk[];

  constructor(from: string, to: string) {
    this.hunks = from === to ? [] : hunksOf(linesOf(from), linesOf(to));
  }

  /** None if the other text has no such line. A line that was edited in place is still found. */
  find(line: number): number | undefined {
    const hunk = this.hunks.findLast(({ from }) => from <= line);
    if (!hunk) return line;
    const offset = line - hunk.from;
    if (offset >= hunk.fromCount) return hunk.to + hunk.toCount + offset - hunk.fromCount;
    return offset < hunk.toCount ? hunk.to + offset : undefined;
  }

  /** For a line that the other text does not have, gives the next one that it has. */
  nearest(line: number): number {
    const hunk = this.hunks.findLast(({ from }) => from <= line);
    return this.find(line) ?? (hunk ? hunk.to + hunk.toCount : line);
  }
}

function linesOf(text: string): string[] {
  return text.split("\n").map((line) => line.replace(/\s+/g, ""));
}

function hunksOf(before: string[], after: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [from, to] = [1, 1];
  let open: Hunk | undefined;
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MOST_CHANGED_LINES }) ?? []) {
    if (!added && !removed) open = undefined;
    else if (!open) hunks.push((open = { from, fromCount: 0, to, toCount: 0 }));
    if (!added) from += count;
    if (!removed) to += count;
    if (open) [open.fromCount, open.toCount] = [from - open.from, to - open.to];
  }
  return hunks;
}
