/** Judges a run by a checker of the signal suite. `check`, `compare` and `grade` all come here. */

import type { SignalName } from "../../../target/signals";
import { outputText, showLine } from "../lines";
import type { SignalChecker, Step } from "./checker";
import { judgeGap, type Gap, type Ruling } from "./gap";

/** What was seen of a kernel's handlers while it ran. */
export interface HandlerRuns {
  /** The signals whose handlers could be watched. */
  readonly watched: readonly SignalName[];
  /** `offset` bytes of the test's output had been printed when the handler began. */
  readonly runs: readonly { readonly signal: SignalName; readonly offset: number }[];
  /** The lines that the test's own code printed. */
  readonly testLines: readonly { readonly text: string; readonly offset: number }[];
}

export interface SignalEvidence {
  /** One character for each byte. */
  readonly output: string;
  readonly handlers?: HandlerRuns;
  /** The signals whose messages have lost their mark in another test. */
  readonly excused?: readonly SignalName[];
}

export interface SignalRuling extends Ruling {
  /** The signal whose handler ran, but did not print what it should. */
  readonly wrongMessage?: SignalName;
  /** How many of the kernel's lines were passed over, as no handler's message. */
  readonly otherLines: number;
}

interface Line {
  readonly text: string;
  readonly start: number;
}

/** More lines than this between two of the test's are a flood, of which only the start is read. */
const MOST_LINES = 200;

/** The ruling under the alternative that fits best. Its `problem` is a whole sentence. */
export function judgeSignals({ alternatives }: SignalChecker, evidence: SignalEvidence): SignalRuling {
  const rulings = alternatives.map((steps) => judgeSteps(steps, evidence));
  return rulings.reduce((best, next) => (next.rank > best.rank ? next : best));
}

function judgeSteps(steps: readonly Step[], evidence: SignalEvidence): SignalRuling & { rank: number } {
  const prefix = /^\(\S+\) /.exec(steps[0]?.line ?? "")?.[0] ?? "";
  const lines = splitLines(evidence.output, prefix);
  const excused = new Set(evidence.excused);
  let [next, previous, otherLines] = [0, "the start", 0];
  let doubt: string | undefined;
  for (const [index, { line, mark }] of steps.entries()) {
    const at = lines.findIndex(({ text }, position) => position >= next && text === line);
    if (at < 0) {
      const got = lines.slice(next).find(({ text }) => text.startsWith(prefix));
      const problem = `Expected '${line}', but got ${got ? `'${showLine(got.text)}'` : "nothing more"}.`;
      return { outcome: "fail", problem, otherLines, rank: 2 * index };
    }
    const gap = gapOf(evidence, prefix, lines.slice(next, at), lines[next - 1]?.start ?? -1, lines[at]?.start ?? 0);
    const ruling = mark && judgeGap(mark, gap, excused);
    const problem = `After ${previous}, ${ruling?.problem}.`;
    if (ruling?.outcome === "fail") {
      const wrongMessage = mark?.kind === "message" ? mark.facts.signal : undefined;
      return { outcome: "fail", problem, wrongMessage, otherLines, rank: 2 * index + 1 };
    }
    if (ruling?.outcome === "undecided") doubt ??= problem;
    otherLines += gap.lines.filter((text) => !/SIG_|\d/.test(text) || !mark).length;
    [next, previous] = [at + 1, `'${line}'`];
  }
  return { outcome: doubt ? "undecided" : "pass", problem: doubt, otherLines, rank: doubt ? 1000 : 1001 };
}

/** The gap lies after the line that starts at `start`, and before the one that starts at `end`. */
function gapOf(
  { output, handlers }: SignalEvidence,
  prefix: string,
  lines: readonly Line[],
  start: number,
  end: number,
): Gap {
  const textsOf = (some: readonly Line[]): string[] => some.slice(0, MOST_LINES).map(({ text }) => text);
  return {
    lines: textsOf(lines),
    runsOf(signal) {
      if (!handlers?.watched.includes(signal)) return undefined;
      const runs = handlers.runs.filter(({ offset }) => offset > start && offset <= end).slice(0, MOST_LINES);
      return runs.flatMap((run, index) => {
        const printed = output.slice(run.offset, runs[index + 1]?.offset ?? end);
        return run.signal === signal ? [textsOf(splitLines(printed, prefix))] : [];
      });
    },
  };
}

/** Each `(test) ` begins a new line, as a message may lack its line end. A row of dashes or stars is left out. */
function splitLines(output: string, prefix: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const whole of output.split("\n")) {
    for (const [index, piece] of whole.split(prefix).entries()) {
      const text = index === 0 ? piece : prefix + piece;
      if (/[^\s\-=*_#~.]/.test(text)) lines.push({ text: outputText(text.trimEnd()), start });
      start += text.length;
    }
    start++;
  }
  return lines;
}
