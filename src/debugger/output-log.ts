import { count, programText } from "../common/text";

/** The debugger shows this many bytes of a run's output. An editor grows slow under more. */
export const MOST_OUTPUT_SHOWN = 2 * 2 ** 20;
const LONGEST_QUOTE = 80;

/** The simulated console up to the furthest moment, so that the user can be told where in it a past moment lies. */
export class OutputLog {
  private text = "";

  /** Returns the part that is still within the limit. */
  append(text: string): string {
    const kept = text.slice(0, MOST_OUTPUT_SHOWN - this.text.length);
    this.text += kept;
    return kept;
  }

  get length(): number {
    return this.text.length;
  }

  truncate(length: number): void {
    this.text = this.text.slice(0, length);
  }

  /** `2 of 5 lines, up to "(t) two"` */
  describe(length: number): string {
    if (length > this.text.length) return count(length, "byte");
    const printed = this.text.slice(0, length);
    const total = count(linesIn(this.text), "line");
    const share = length === this.text.length ? total : `${linesIn(printed).toLocaleString("en")} of ${total}`;
    if (length === 0) return share;
    const lastLine = printed.slice(printed.lastIndexOf("\n", length - 2) + 1).replace(/\n$/, "");
    return `${share}, up to "${programText(lastLine.slice(-LONGEST_QUOTE))}"`;
  }
}

function linesIn(text: string): number {
  let lines = text === "" || text.endsWith("\n") ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}
