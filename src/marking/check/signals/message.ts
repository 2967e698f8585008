/** Reads the numbers in a handler's message, which each student words differently. `suite/signals.pm` does the same. */

import type { SignalName } from "../../../target/signals";
import { everywhere, has, pattern } from "./patterns";

export type Outcome = "pass" | "fail" | "undecided";

export interface Party {
  readonly tid: number;
  readonly name: string;
}

/** What a message should say. Each signal has only some of these. */
export interface Facts {
  readonly signal: SignalName;
  readonly from?: Party;
  readonly to?: Party;
  /** The sender of an older signal that this one was merged with. */
  readonly earlier?: Party;
  readonly created?: number;
  readonly alive?: number;
  readonly lifetime?: number;
}

const LABELS = ["created", "alive", "dead"] as const;

export function numbersIn(text: string): number[] {
  return (text.replace(everywhere("other_number"), " ").match(/\d+/g) ?? []).map(Number);
}

function partiesOf({ from, to, earlier }: Facts): Party[] {
  return [from, to, earlier].flatMap((party) => party ?? []);
}

function tidOf(word: string, facts: Facts): number | undefined {
  return partiesOf(facts).find(({ name }) => name === word)?.tid;
}

/** A line that gives threads by name gets their tids in place of the names. */
function withTids(line: string, facts: Facts): string {
  if (numbersIn(line).length > 1 || /\(\d+\)/.test(line)) return line;
  return line.replace(/\w+/g, (word) => String(tidOf(word, facts) ?? word));
}

/** Two messages have one shape if they differ only in numbers and in the names of threads. */
export function shapeOfMessage(line: string, facts: Facts): string {
  return line.replace(/-?\d+|\b(\w+)\b/g, (_, word?: string) =>
    word && tidOf(word, facts) === undefined ? word : "#",
  );
}

/** The numbers that a line has to offer: for SIG_CHLD those that are no tids. */
export function valuesIn(line: string, facts: Facts): number[] {
  return facts.signal === "SIG_CHLD" ? countsIn(line, facts) : numbersIn(withTids(line, facts));
}

/** Whether these lines, taken together, say what the assignment asks the handler to print. */
export function judgeNumbers(lines: readonly string[], facts: Facts): Outcome {
  if (facts.signal === "SIG_CHLD") return judgeCounts(lines.join("\n"), facts);
  if (facts.signal === "SIG_USER") return judgeParties(lines.map((line) => withTids(line, facts)).join("\n"), facts);
  return facts.lifetime === undefined || numbersIn(lines.join("\n")).includes(facts.lifetime) ? "pass" : "fail";
}

/** A dash before every number is punctuation. */
function countsIn(whole: string, facts: Facts): number[] {
  const text = whole.replace(everywhere("other_number"), " ");
  const counts = [...text.matchAll(/((?<![\w-])-)?(\d+)/g)].filter(({ 2: digits, index }) => {
    const number = Number(digits);
    const isCount = number === facts.created || number === facts.alive;
    const isTid = partiesOf(facts).some(({ tid }) => tid === number);
    return !isTid || (isCount && !has(text.slice(Math.max(0, index - 20), index), "before_tid"));
  });
  const isPunctuation = counts.length > 1 && counts.every(([, dash]) => dash);
  return counts.map(([signed, , digits]) => Number(isPunctuation ? digits : signed));
}

/** Pairs the numbers with their labels, in order: "created 7, alive 6", "7 created, 6 alive" or "alive/total: 6/7". */
function judgeCounts(text: string, facts: Facts): Outcome {
  const { created, alive } = facts;
  const counts = countsIn(text, facts);
  const found = LABELS.filter((label) => has(text, label));
  const labels = found
    .filter((label) => label !== "dead" || found.length <= counts.length)
    .sort((a, b) => text.search(pattern(a)) - text.search(pattern(b)));
  if (labels.length > 1 && labels.length === counts.length) {
    return counts[labels.indexOf("created")] === created && counts[labels.indexOf("alive")] === alive ? "pass" : "fail";
  }
  const times = (wanted: number | undefined): number => counts.filter((count) => count === wanted).length;
  if (times(created) === 0 || times(alive) < (created === alive ? 2 : 1)) return "fail";
  const label = `(?:${pattern("alive").source})`;
  const besideLabel = new RegExp(`${label}\\D{0,20}${alive}(?!\\d)|(?<!\\d)${alive}(?: +[a-z]+){0,3} +${label}`, "i");
  return labels.length === 0 || besideLabel.test(text) ? "pass" : "undecided";
}

/** Both threads must be named, and no word may give one the other's role. */
function judgeParties(text: string, facts: Facts): Outcome {
  const [from = 0, to = 0] = [facts.from?.tid, facts.to?.tid];
  const named = numbersIn(text).filter((number) => number === from || number === to);
  if (!named.includes(from) || !named.includes(to)) return "fail";
  const times = (role: "sender" | "receiver", tid: number): number =>
    [...text.matchAll(everywhere(`${role}_before`)), ...text.matchAll(everywhere(`${role}_after`))].filter(
      ([, number]) => Number(number) === tid,
    ).length;
  const right = times("sender", from) + times("receiver", to);
  const wrong = times("sender", to) + times("receiver", from);
  if (wrong > right) return "fail";
  return right > wrong || (wrong === 0 && named[0] === from) ? "pass" : "undecided";
}

export function wantedWords({ signal, created, alive, lifetime, from, to }: Facts): string {
  if (signal === "SIG_CHLD") return `${created} children created and ${alive} alive`;
  return signal === "SIG_CPU" ? `the lifetime, ${lifetime}` : `that thread ${from?.tid} sent it to thread ${to?.tid}`;
}
