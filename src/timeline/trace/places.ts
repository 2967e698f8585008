/** Finds the places, such as `bank.c:31`, in a line of an explained log. */

export interface PlaceInLine {
  /** What the file's name may be, the shortest first: a name can hold spaces. Each ends at `nameEnd`. */
  readonly names: readonly string[];
  readonly nameEnd: number;
  readonly end: number;
  readonly line: number;
}

const LONGEST_NAME = 255;
const MOST_WORDS = 6;

export function placesIn(text: string): PlaceInLine[] {
  let previousEnd = 0;
  return [...text.matchAll(/(\.(?:c|h|inc)):(\d+)/gi)].map(({ 0: whole, 1: ending = "", 2: line, index }) => {
    const nameEnd = index + ending.length;
    const before = text.slice(Math.max(previousEnd, nameEnd - LONGEST_NAME), nameEnd);
    const words = before.split(/(?<=[ ("])/).slice(-MOST_WORDS);
    previousEnd = index + whole.length;
    return {
      names: words.map((_, count) => words.slice(-count - 1).join("")),
      nameEnd,
      end: previousEnd,
      line: Number(line),
    };
  });
}
