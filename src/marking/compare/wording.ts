/** Reads a handler's line, which each student words differently, for its signal and its numbers. */

import { SIG_CHLD, SIG_CPU, SIG_KILL, SIG_UNBLOCK, SIG_USER, type Signal } from "../../target/signals";
import type { HandlerRun, Party } from "./transcript";

type Vocabulary = readonly (readonly [RegExp, readonly Signal[]])[];

const NAMES: Vocabulary = [
  [/CHLD|SIG_?CHILD|CHILD_handler/i, [SIG_CHLD]],
  [/SIG_?CPU|CPU_handler/i, [SIG_CPU]],
  [/SIG_?KILL|KILL_handler/i, [SIG_KILL]],
  [/SIG_?UN?BLOCK|UN?BLOCK_handler/i, [SIG_UNBLOCK]],
  [/SIG_?US|USE?R_handler/i, [SIG_USER]],
];

/** They count only in a line that names no signal. */
const HINTS: Vocabulary = [
  [/children/i, [SIG_CHLD]],
  [/life/i, [SIG_CPU]],
  [/kill|terminat|\bd(ie[ds]?|ead|ying)\b|^(?!.*children).*alive|exit/i, [SIG_KILL, SIG_CPU, SIG_CHLD]],
  [/unblock|\bw[ao]k(e|ing)/i, [SIG_UNBLOCK]],
  [/\buse?r\b/i, [SIG_USER]],
];

const REMARK = /error|invalid|refus|denied|cannot|can't|\bnot\b|ignor|mask/i;
const CREATED = /creat|total|spawn|born|made/i;
const ALIVE = /a?live|living|remain|left|active|running/i;
/** No handler's line is longer. It bounds the work on a file that is not text at all. */
const LONGEST_LINE = 400;

export class Wording {
  /** A thread may be called "killer" or "worker 2", which says nothing of the line that it stands in. */
  constructor(private readonly threadNames: ReadonlySet<string>) {}

  /** The signals that a line could be about. None if its words do not tell. */
  signalsOf(text: string): Signal[] | undefined {
    const bare = this.withoutNames(text);
    const [named = [], hinted = []] = [NAMES, HINTS].map((vocabulary) =>
      vocabulary.flatMap(([pattern, signals]) => (pattern.test(bare) ? signals : [])),
    );
    return [named, hinted].find((signals) => signals.length > 0);
  }

  couldBe(text: string, signal: Signal): boolean {
    return this.signalsOf(text)?.includes(signal) ?? true;
  }

  isRemark(text: string): boolean {
    return REMARK.test(this.withoutNames(text));
  }

  /** Whether one run of this handler could have printed just these lines. */
  fits(lines: readonly string[], handler: HandlerRun): boolean {
    if (!lines.every((line) => this.couldBe(line, handler.signal))) return false;
    if (new Set(lines.map((line) => shapeOf(this.withoutNames(line)))).size < lines.length) return false;
    const says = (some: readonly string[]): boolean => some.length > 0 && this.hasNumbers(some.join("\n"), handler);
    // A line that is not needed, has numbers of its own and is not plainly about this signal is another handler's.
    const isStray = (line: string, index: number): boolean =>
      numbersIn(this.withoutNames(line)).length > 1 && !this.signalsOf(line) && says(lines.toSpliced(index, 1));
    return says(lines) && !lines.some(isStray);
  }

  /** Only what the assignment asks each handler to print is required. */
  private hasNumbers(whole: string, { signal, from, to, numbers }: HandlerRun): boolean {
    const text = whole.slice(0, LONGEST_LINE);
    if (signal === SIG_USER) return this.hasParties(text, from, to);
    const bare = this.withoutNames(text);
    const counts = bare.replace(
      /(?:\b(?:thread|tid|pid|id|process|child|parent|from|to|for|by)\b|@)[\s:=#(]{0,4}(\d+)/gi,
      (match, tid) => (Number(tid) === from.tid || Number(tid) === to.tid ? " " : match),
    );
    const labelled = signal === SIG_CHLD ? labelledCounts(counts) : [];
    if (labelled.length > 0) return labelled.some((pair) => pair.join() === numbers.join());
    return includesAll(numbersIn(numbersIn(counts).length >= numbers.length ? counts : bare), numbers);
  }

  /** By tid or, in a line without two numbers, by name. */
  private hasParties(text: string, from: Party, to: Party): boolean {
    const bare = this.withoutNames(text);
    const after = (word: string): number =>
      Number(new RegExp(`\\b(?:${word})\\b[^\\d,;]{0,20}(\\d+)`, "i").exec(bare)?.[1]);
    if (after("from") === to.tid && after("to") === from.tid) return false;
    const numbers = numbersIn(bare);
    return [from, to].every(
      ({ tid, name }) => numbers.includes(tid) || (numbers.length < 2 && indexOfName(text, name) >= 0),
    );
  }

  private withoutNames(whole: string): string {
    let text = whole.slice(0, LONGEST_LINE);
    const present = [...this.threadNames].filter((name) => /[a-z]/i.test(name) && text.includes(name));
    for (const name of present.sort((a, b) => b.length - a.length)) {
      // "alive 2" is a count also when a thread is called "alive".
      if (/^(alive|created|total|children|from|to)$/.test(name)) continue;
      for (let at; (at = indexOfName(text, name)) >= 0;) text = `${text.slice(0, at)}@${text.slice(at + name.length)}`;
    }
    return text;
  }
}

/** Two lines have one shape if they differ only in their numbers. */
export function shapeOf(text: string): string {
  return text.replace(/-?\d+/g, "#");
}

export function numbersIn(text: string): number[] {
  return (text.replace(/US(E?R)1\b/gi, "").match(/\d+/g) ?? []).map(Number);
}

function indexOfName(text: string, name: string): number {
  for (let at = name === "" ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/\w/.test((text[at - 1] ?? "") + (text[at + name.length] ?? ""))) return at;
  }
  return -1;
}

function includesAll(numbers: readonly number[], wanted: readonly number[]): boolean {
  const times = (list: readonly number[], number: number): number => list.filter((other) => other === number).length;
  return wanted.every((number) => times(numbers, number) >= times(wanted, number));
}

/** The ways to read `[created, alive]` off their labels: "created 2, alive 1", or "2 created, 1 alive", or mixed. */
function labelledCounts(text: string): number[][] {
  const [created, alive] = [text.search(CREATED), text.search(ALIVE)];
  if (created < 0 || alive < 0) return [];
  const [first, second] = [Math.min(created, alive), Math.max(created, alive)];
  const [before, between, after] = [text.slice(0, first), text.slice(first, second), text.slice(second)];
  const leading = (part: string): string | undefined => /(\d+) +(?:[a-z@]+ +){0,4}$/i.exec(part)?.[1];
  const middle = numbersIn(between);
  const readings = [
    [middle[0], numbersIn(after)[0]],
    [leading(before), leading(between)],
    [middle.length > 1 ? middle[0] : undefined, leading(between)],
  ];
  const whole = readings.filter((pair) => !pair.includes(undefined)).map((pair) => pair.map(Number));
  return created < alive ? whole : whole.map((pair) => pair.toReversed());
}
