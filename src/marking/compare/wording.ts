/** Reads a handler's line, which each student words differently, by the rules of the suite's checkers. */

import {
  SIG_CHLD,
  SIG_CPU,
  SIG_KILL,
  SIG_UNBLOCK,
  SIG_USER,
  SIGNALS,
  SIGNAL_NAMES,
  type Signal,
} from "../../target/signals";
import { judgeNumbers, numbersIn } from "../check/signals/message";
import { has } from "../check/signals/patterns";
import type { HandlerRun } from "./transcript";

/** They count only in a line that names no signal. */
const HINTS: readonly (readonly [RegExp, readonly Signal[]])[] = [
  [/children/i, [SIG_CHLD]],
  [/life/i, [SIG_CPU]],
  [/kill|terminat|\bd(ie[ds]?|ead|ying)\b|^(?!.*children).*alive|exit/i, [SIG_KILL, SIG_CPU, SIG_CHLD]],
  [/unblock|\bw[ao]k(e|ing)/i, [SIG_UNBLOCK]],
  [/\buse?r\b/i, [SIG_USER]],
];

/** No handler's line is longer. It bounds the work on a file that is not text at all. */
const LONGEST_LINE = 400;

export class Wording {
  /** A thread may be called "killer" or "worker 2", which says nothing of the line that it stands in. */
  constructor(private readonly threadNames: ReadonlySet<string>) {}

  /** The signals that a line could be about. None if its words do not tell. */
  signalsOf(text: string): Signal[] | undefined {
    const bare = this.withoutNames(text);
    const named = SIGNALS.filter((signal) => has(bare, SIGNAL_NAMES[signal]));
    const hinted = HINTS.flatMap(([pattern, signals]) => (pattern.test(bare) ? signals : []));
    return [named, hinted].find((signals) => signals.length > 0);
  }

  couldBe(text: string, signal: Signal): boolean {
    return this.signalsOf(text)?.includes(signal) ?? true;
  }

  /** An error message, or a line for debugging: no handler's message looks so. */
  isAside(text: string): boolean {
    const bare = this.withoutNames(text);
    return has(bare, "remark") || (!this.signalsOf(text) && !/\d/.test(bare) && bare === text);
  }

  /** Whether one run of this handler could have printed just these lines. */
  fits(lines: readonly string[], handler: HandlerRun): boolean {
    if (!lines.every((line) => this.couldBe(line, handler.signal) && !has(this.withoutNames(line), "remark")))
      return false;
    if (new Set(lines.map((line) => shapeOf(this.withoutNames(line)))).size < lines.length) return false;
    const says = (some: readonly string[]): boolean => some.length > 0 && this.hasNumbers(some, handler);
    // A line that is not needed, has numbers of its own and is not plainly about this signal is another handler's.
    const isStray = (line: string, index: number): boolean =>
      numbersIn(this.withoutNames(line)).length > 1 && !this.signalsOf(line) && says(lines.toSpliced(index, 1));
    return says(lines) && !lines.some(isStray);
  }

  private hasNumbers(lines: readonly string[], { signal, from, to, numbers }: HandlerRun): boolean {
    const [first, alive] = numbers;
    const facts = { signal: SIGNAL_NAMES[signal], from, to, created: first, alive, lifetime: first };
    const read = (line: string): string => {
      const bare = this.withoutNames(line);
      if (signal !== SIG_USER || numbersIn(bare).length > 1) return bare;
      return [from, to].reduce(
        (text, { tid, name }) => replaceName(text, name, String(tid)),
        line.slice(0, LONGEST_LINE),
      );
    };
    return judgeNumbers(lines.map(read), facts) !== "fail";
  }

  private withoutNames(whole: string): string {
    const text = whole.slice(0, LONGEST_LINE);
    // "alive 2" is a count also when a thread is called "alive".
    const isName = (name: string): boolean =>
      /[a-z]/i.test(name) && !/^(alive|created|total|children|from|to)$/.test(name);
    return [...this.threadNames]
      .filter((name) => text.includes(name) && isName(name))
      .sort((a, b) => b.length - a.length)
      .reduce((rest, name) => replaceName(rest, name, "@"), text);
  }
}

/** Two lines have one shape if they differ only in their numbers. */
export function shapeOf(text: string): string {
  return text.replace(/-?\d+/g, "#");
}

function replaceName(text: string, name: string, replacement: string): string {
  if (name === "") return text;
  return text.replaceAll(name, (_, at: number) =>
    /\w/.test((text[at - 1] ?? "") + (text[at + name.length] ?? "")) ? name : replacement,
  );
}
