/** Judges what a kernel printed, and did, between two lines of a test. For words alone, `suite/signals.pm` does the same. */

import { count } from "../../../common/text";
import type { SignalName } from "../../../target/signals";
import { showLine } from "../lines";
import type { Mark } from "./checker";
import { judgeNumbers, numbersIn, shapeOfMessage, valuesIn, wantedWords, type Facts, type Outcome } from "./message";
import { has, pattern, signalsNamedIn } from "./patterns";

export interface Ruling {
  readonly outcome: Outcome;
  /** The end of a sentence. */
  readonly problem?: string;
}

export interface Gap {
  readonly lines: readonly string[];
  /** For each run of a signal's handler, the lines from its start on. None if its runs could not be watched. */
  runsOf(signal: SignalName): readonly (readonly string[])[] | undefined;
}

type HandlerMark = Exclude<Mark, { kind: "forbidden-line" }>;

const PASS: Ruling = { outcome: "pass" };
/** No handler's line is longer. It bounds the work on a file that is not text at all. */
const LONGEST_LINE = 400;

/** The messages of the `excused` signals have lost their mark in another test. */
export function judgeGap(mark: Mark, gap: Gap, excused: ReadonlySet<SignalName>): Ruling {
  if (mark.kind === "forbidden-line") {
    return gap.lines.includes(mark.line) ? fail(`the test printed ${quote(mark.line)}`) : PASS;
  }
  const runs = gap.runsOf(mark.facts.signal);
  return runs ? judgeRuns(mark, runs, gap.lines, excused) : judgeWords(mark, gap.lines, excused);
}

/** Where the handler's runs are known, words matter only in a test of its message. */
function judgeRuns(
  mark: HandlerMark,
  runs: readonly (readonly string[])[],
  all: readonly string[],
  excused: ReadonlySet<SignalName>,
): Ruling {
  const handler = `the handler of ${mark.facts.signal}`;
  const [lines] = runs;
  if (mark.kind === "does-not-run") {
    // A handler may be entered only to find that its signal is ignored.
    const hasActed = (printed: readonly string[]): boolean =>
      excused.has(mark.facts.signal) || sortLines(printed, mark.facts.signal).plain.some((line) => /\d/.test(line));
    return runs.some(hasActed) ? fail(`${handler} ran, and should not have`) : PASS;
  }
  if (!lines) {
    // A kernel may do the handler's work elsewhere, and never call it.
    const isSaid =
      mark.kind === "runs"
        ? judgeWords({ ...mark, kind: "does-not-run" }, all, excused).outcome === "fail"
        : judgeWords(mark, all, excused).outcome === "pass";
    return isSaid ? PASS : fail(`${handler} should have run, and did not`);
  }
  if (mark.kind === "runs") return PASS;
  if (runs.length > 1 && mark.kind === "merged") {
    return fail(`${handler} should have run once, and ran ${count(runs.length, "time")}`);
  }
  if (lines.length === 0) {
    return mark.kind === "merged" && excused.has(mark.facts.signal)
      ? PASS
      : fail(`${handler} ran, and printed nothing`);
  }
  if (!mark.hasFacts) return PASS;
  const { plain } = sortLines(lines, mark.facts.signal);
  const ruling = judgeMessage(mark, plain.length > 0 ? plain : lines, excused, false);
  return ruling.outcome === "undecided" ? PASS : ruling;
}

function judgeWords(mark: HandlerMark, lines: readonly string[], excused: ReadonlySet<SignalName>): Ruling {
  const { signal } = mark.facts;
  const handler = `the handler of ${signal}`;
  const { plain, likely } = sortLines(lines, signal);
  const numbered = plain.filter((line) => numbersIn(line).length > 1);
  if (mark.kind === "does-not-run") {
    const text = likely.join(" ");
    const hasCounts = has(text, "created") && (has(text, "alive") || has(text, "dead"));
    if (numbersIn(text).length > 1 && (hasCounts || has(text, signal))) {
      return fail(`${handler} should not have run, but there is ${quote(text)}`);
    }
    const unclear = likely.find((line) => has(line, signal)) ?? numbered[0];
    return unclear ? undecided(`${quote(unclear)} may come from ${handler}, which should not have run`) : PASS;
  }
  const [first] = plain;
  if (first === undefined) return fail(`${handler} should have printed, but no line can be its message`);
  if (mark.hasFacts) return judgeMessage(mark, plain, excused, true);
  const hasNumbers = signal === "SIG_CHLD" ? numbered.length > 0 : plain.some((line) => /\d/.test(line));
  if (likely.length > 0 || hasNumbers) return PASS;
  return undecided(`${quote(first)} may come from ${handler}, or may be a line for debugging`);
}

/** `plain` lines are no remark, and name no other signal. The `likely` ones among them suggest this signal. */
function sortLines(lines: readonly string[], signal: SignalName): { plain: string[]; likely: string[] } {
  const plain = lines
    .flatMap((line) =>
      line
        .replace(/^\(\D\S*\) /, "")
        .slice(0, LONGEST_LINE)
        .split(pattern("next_message")),
    )
    .filter((line) => !has(line, "remark") && (has(line, signal) || signalsNamedIn(line).length === 0));
  return { plain, likely: plain.filter((line) => has(line, signal) || has(line, `like_${signal}`)) };
}

function judgeMessage(
  { kind, facts }: HandlerMark,
  plain: readonly string[],
  excused: ReadonlySet<SignalName>,
  countsMessages: boolean,
): Ruling {
  const { signal } = facts;
  const withValues = (some: readonly string[]): string[] => some.filter((line) => valuesIn(line, facts).length > 0);
  const likely = withValues(sortLines(plain, signal).likely);
  const isWhole = signal === "SIG_CHLD" && valuesIn(likely.join(" "), facts).length > 1;
  const lines = isWhole || judgeNumbers(likely, facts) !== "fail" ? likely : withValues(plain);

  const shapes = lines.map((line) => shapeOfMessage(line, facts));
  const isRepeated = (_: string, index: number): boolean =>
    shapes.indexOf(shapes[index] ?? "") !== shapes.lastIndexOf(shapes[index] ?? "");
  const again = countsMessages && signal !== "SIG_CPU" ? lines.findLast(isRepeated) : undefined;
  if (again !== undefined) {
    const rest = lines.filter((line, index) => !isRepeated(line, index));
    const problem = `the handler of ${signal} should have run once, but ${quote(again)} is a second message`;
    return judgeNumbers(rest, facts) === "pass" ? undecided(problem) : fail(problem);
  }
  if (kind === "merged" && excused.has(signal) && !losesMergedSignal(lines, facts)) return PASS;
  const said = quote((lines.length > 0 ? lines : plain).join(" "));
  const problem = `the handler of ${signal} should have said ${wantedWords(facts)}, but it said ${said}`;
  return { outcome: judgeNumbers(lines, facts), problem };
}

/** For a message that is wrong in any case: whether it also counts one death of two, or names the older sender. */
function losesMergedSignal(lines: readonly string[], facts: Facts): boolean {
  const { created = 0, alive = 0, from, earlier } = facts;
  const values = lines.flatMap((line) => valuesIn(line, facts)).map(Math.abs);
  const [right, wrong] =
    facts.signal === "SIG_CHLD"
      ? [
          [alive, created - alive],
          [alive + 1, created - alive - 1],
        ]
      : [[from?.tid], [earlier?.tid]];
  return !values.some((value) => right.includes(value)) && values.some((value) => wrong.includes(value));
}

function quote(line: string): string {
  return `'${showLine(line)}'`;
}

function fail(problem: string): Ruling {
  return { outcome: "fail", problem };
}

function undecided(problem: string): Ruling {
  return { outcome: "undecided", problem };
}
