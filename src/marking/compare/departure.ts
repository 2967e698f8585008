/** Finds where a real output first departs from a transcript. */

import { SIG_UNBLOCK } from "../../target/signals";
import { signalsNamedIn } from "../check/signals/patterns";
import type { OutputLine, RealOutput } from "./real-output";
import type { HandlerRun, OwnLine, Passage, Transcript } from "./transcript";
import { Wording, shapeOf } from "./wording";

export type Difference =
  | { readonly kind: "missing-handler"; readonly handler: HandlerRun }
  | { readonly kind: "wrong-numbers" | "handler-order"; readonly handler: HandlerRun; readonly line: OutputLine }
  | { readonly kind: "extra-line"; readonly line: OutputLine }
  /** Without `expected`, the reference had ended. Without `line`, the real test had. */
  | { readonly kind: "own-line"; readonly expected: OwnLine | undefined; readonly line: OutputLine | undefined }
  /** The output is right so far, but the test has not finished. */
  | { readonly kind: "stops"; readonly handler: HandlerRun | undefined };

export type Departure = Difference & {
  /** The index of the transcript's passage. */
  readonly passage: number;
  /** The line of the output at which it shows. None at the output's end. */
  readonly at: OutputLine | undefined;
};

const MOST_LINES_OF_A_HANDLER = 4;
const MOST_POSITIONS = 8;
/** Only so many handlers and lines after a misfit are looked at, to tell what kind it is. */
const LOOK_AHEAD = 50;

/** None if the output matches the reference's run, apart from the wording of the handlers' lines. */
export function findDeparture(transcript: Transcript, output: RealOutput): Departure | undefined {
  const { passages, setup, ending } = transcript;
  const wording = new Wording(transcript.threadNames);
  const reader = new LineReader(transcript, output);
  for (const [index, passage] of passages.entries()) {
    const expected = passage.line;
    // A real machine runs on after the test's `end`, and past the reference's limit of ticks.
    if (!expected && (ending === "tick-limit" || (ending === "returned" && setup.config.isTest))) return undefined;
    const between = reader.takeKernelLines(expected);
    const line = reader.peek();
    const isBeforeBegin = index === 0 && setup.config.isTest;
    const misfit = isBeforeBegin ? undefined : findMisfit(wording, passage, between);
    const hasStopped = !line && !output.isComplete && (expected !== undefined || misfit !== undefined);
    if (hasStopped && (!misfit || misfit.kind === "missing-handler" || reader.isCutLine(misfit.line))) {
      return {
        kind: "stops",
        handler: misfit && "handler" in misfit ? misfit.handler : undefined,
        passage: index,
        at: undefined,
      };
    }
    if (misfit) return { ...misfit, passage: index, at: "line" in misfit ? misfit.line : line };
    if (expected ? reader.takeOwnLine(expected) : !line) continue;
    const isCut = line && expected?.text.startsWith(line.text) && reader.isCutLine(line);
    if (isCut) return { kind: "stops", handler: undefined, passage: index, at: undefined };
    return { kind: "own-line", expected, line, passage: index, at: line };
  }
  return undefined;
}

/** Whether the output has any line that is not the test's own. */
export function hasKernelLines(transcript: Transcript, output: RealOutput): boolean {
  return output.lines.some(({ text }) => !isOwn(transcript, text) && isWorded(text));
}

function isOwn({ setup, ownTexts }: Transcript, text: string): boolean {
  if (ownTexts.has(text.trimEnd())) return true;
  const prefix = `(${setup.config.testName}) `;
  if (!text.startsWith(prefix)) return false;
  // A handler may print with `msg`. Its line then names a signal, and is like none that the test has in it.
  const message = text.slice(prefix.length).trimEnd();
  if (signalsNamedIn(message).length === 0 || message.startsWith("FAIL")) return true;
  const [start = ""] = message.split(/-?\d/);
  const isInSource = setup.build.files.some((file) => !file.isBundled && file.text.includes(`"${start}`));
  return isInSource || [...ownTexts].some((own) => shapeOf(own) === shapeOf(text));
}

/** A row of dashes or stars says nothing. */
function isWorded(text: string): boolean {
  return /[\p{L}\d]/u.test(text);
}

class LineReader {
  /** The unread lines in reverse order, so that `pop` takes the next one. */
  private readonly rest: OutputLine[];

  constructor(
    private readonly transcript: Transcript,
    private readonly output: RealOutput,
  ) {
    this.rest = output.lines.toReversed();
  }

  peek(): OutputLine | undefined {
    return this.rest.at(-1);
  }

  /** The lines up to the next that is the test's own, or that looks like the expected one. */
  takeKernelLines(expected: OwnLine | undefined): OutputLine[] {
    const lines: OutputLine[] = [];
    const shape = expected && shapeOf(expected.text);
    for (let line; (line = this.peek());) {
      const { text, number } = line;
      if (isOwn(this.transcript, text) || shapeOf(text) === shape || (expected && matches(text, expected))) break;
      this.rest.pop();
      const pieces = text
        .replace(`(${this.transcript.setup.config.testName}) `, "")
        .split(/(?<=[\d.!])(?=SIG_?[A-Z])/)
        .filter(isWorded);
      for (const piece of pieces) lines.push({ text: piece, number });
    }
    return lines;
  }

  takeOwnLine(expected: OwnLine): boolean {
    const line = this.peek();
    if (!line || !matches(line.text, expected)) return false;
    this.rest.pop();
    if (line.text.trimEnd() !== expected.text) this.rest.push({ ...line, text: line.text.slice(expected.text.length) });
    return true;
  }

  isCutLine({ number }: OutputLine): boolean {
    return this.output.stopsMidLine && number === this.output.lines.at(-1)?.number;
  }
}

function matches(text: string, expected: OwnLine): boolean {
  return expected.isInterrupted ? text.startsWith(expected.text) : text.trimEnd() === expected.text;
}

type Misfit = Exclude<Difference, { kind: "own-line" | "stops" }>;

/** Shares the lines out among the passage's handlers, in order. Each handler takes one line or a few. */
function findMisfit(wording: Wording, passage: Passage, lines: readonly OutputLine[]): Misfit | undefined {
  const texts = lines.map(({ text }) => text);
  const pastOptional = (start: number): number => {
    let end = start;
    while (end < texts.length && isOptional(wording, passage, texts[end] ?? "")) end++;
    return end;
  };
  let positions = [0];
  for (const [index, handler] of passage.handlers.entries()) {
    const starts = new Set(positions.flatMap((start) => range(start, pastOptional(start) + 1).slice(-MOST_POSITIONS)));
    const ends = [...starts].flatMap((start) => endsOfFit(wording, texts, start, handler));
    if (ends.length === 0) {
      const start = pastOptional(positions[0] ?? 0);
      return classify(
        wording,
        handler,
        passage.handlers.slice(index + 1, index + LOOK_AHEAD),
        lines.slice(start, start + LOOK_AHEAD),
      );
    }
    positions = [...new Set(ends)].sort((a, b) => a - b).slice(-MOST_POSITIONS);
  }
  const line = lines[Math.max(...positions.map(pastOptional))];
  return line && { kind: "extra-line", line };
}

/** Where the handler's lines could end, if they begin at `start`. */
function endsOfFit(wording: Wording, texts: readonly string[], start: number, handler: HandlerRun): number[] {
  const ends = range(start + 1, Math.min(start + MOST_LINES_OF_A_HANDLER, texts.length) + 1);
  return ends.filter((end) => wording.fits(texts.slice(start, end), handler));
}

function isOptional(wording: Wording, { hasUnblock }: Passage, text: string): boolean {
  if (wording.isAside(text)) return true;
  return hasUnblock && (wording.signalsOf(text)?.includes(SIG_UNBLOCK) ?? !/sen[dt]|receiv|from/i.test(text));
}

/** Why the handler fits none of the lines that come next. */
function classify(
  wording: Wording,
  handler: HandlerRun,
  later: readonly HandlerRun[],
  lines: readonly OutputLine[],
): Misfit {
  const [line] = lines;
  const texts = lines.map(({ text }) => text);
  const fitsAt = (start: number, wanted: HandlerRun): boolean => endsOfFit(wording, texts, start, wanted).length > 0;
  if (!line) return { kind: "missing-handler", handler };
  const isLaterHandlers = later.some((other) => fitsAt(0, other));
  if (texts.some((_, start) => fitsAt(start, handler))) {
    return isLaterHandlers ? { kind: "handler-order", handler, line } : { kind: "extra-line", line };
  }
  if (isLaterHandlers) return { kind: "missing-handler", handler };
  return wording.couldBe(line.text, handler.signal)
    ? { kind: "wrong-numbers", handler, line }
    : { kind: "extra-line", line };
}

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}
