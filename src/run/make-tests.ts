/** Reads from a Make.tests which scheduler each test gets. The file is read as data, and never run. */

import { matchesPattern, wordsOf } from "../board/tree/make-functions";
import { basename } from "../common/paths";

export interface SchedulerRule {
  /** The name of a test's `.output` file, or a pattern with a `%`. */
  readonly target: string;
  readonly scheduler: string;
}

const MOST_EXPANSIONS = 1000;
const LONGEST_VALUE = 100_000;
const ASSIGNMENT = /^ *([^\s:=+?]+)\s*([+:?]?=)(.*)/;
/** Stanford's way: `TARGETS: KERNELFLAGS += -mlfqs`. */
const TARGET_FLAGS = /^([^:=]+):\s*KERNELFLAGS\s*[+:]?=(.*)/;
/** Berkeley's way: `TEST_KERNELARGS = -sched=prio`, mostly in a loop over a list of tests. */
const ARGUMENTS_LOOP = /^ *\$\(foreach (\w+),([^]{0,2000}?), *\$\(eval \$\(\1\)_KERNELARGS *[+:]?=(.*)/;

/** A later rule wins over an earlier one. */
export function schedulerRules(makefile: string): SchedulerRule[] {
  const variables = new Map<string, string>();
  const rules: SchedulerRule[] = [];
  const add = (targets: string, suffix: string, flags: string): void => {
    const [, mlfqs, named] = /(?:^|\s)-(?:(mlfqs)\b|sched=(\w+))/.exec(flags) ?? [];
    const scheduler = mlfqs ?? named;
    if (scheduler === undefined) return;
    for (const target of wordsOf(expand(targets, variables)))
      rules.push({ target: basename(target) + suffix, scheduler });
  };
  for (const line of makefile.replace(/\\\n/g, " ").replace(/#.*/g, "").split("\n")) {
    const [, name, operator, value = ""] = ASSIGNMENT.exec(line) ?? [];
    if (name) variables.set(name, operator === "+=" ? `${variables.get(name) ?? ""} ${value}` : value);
    if (name?.endsWith("_KERNELARGS")) add(name.slice(0, -"_KERNELARGS".length), ".output", value);
    const [, targets, flags = ""] = TARGET_FLAGS.exec(line) ?? [];
    if (targets) add(targets, "", flags);
    const [, , tests, loopFlags = ""] = ARGUMENTS_LOOP.exec(line) ?? [];
    if (tests) add(tests, ".output", loopFlags);
  }
  return rules;
}

/** Expands variables and the functions of `callFunction`, innermost first. Any other function gives nothing. */
function expand(text: string, variables: ReadonlyMap<string, string>): string {
  for (let round = 0; round < MOST_EXPANSIONS && text.length < LONGEST_VALUE; round++) {
    const expanded = text.replace(/\$[({]([^$(){}]*)[)}]/, (_, inside: string) => {
      const [, name, first = "", list = ""] =
        /^(addprefix|addsuffix|filter|filter-out)\s([^,]{0,200}),(.*)/.exec(inside) ?? [];
      return name ? callFunction(name, first.trim(), wordsOf(list)).join(" ") : (variables.get(inside) ?? "");
    });
    if (expanded === text) break;
    text = expanded;
  }
  return text;
}

function callFunction(name: string, first: string, words: readonly string[]): string[] {
  if (name === "addprefix") return words.map((word) => first + word);
  if (name === "addsuffix") return words.map((word) => word + first);
  const patterns = wordsOf(first);
  return words.filter((word) => patterns.some((pattern) => matchesPattern(pattern, word)) === (name === "filter"));
}
