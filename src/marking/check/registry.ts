/** What a Pintos tree says of the tests in a folder, in its tests.c and Make.tests. */

import { decodeSource } from "../../common/decode";
import type { Host } from "../../common/host";
import { basename, join } from "../../common/paths";
import { withoutComments } from "./scan";

export interface Registry {
  /** The names under which tests.c lists each function. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  /** The folder holds user programs, which need a kernel with system calls. */
  readonly isUserPrograms: boolean;
  needsMlfqs(testName: string): boolean;
}

const MOST_EXPANSIONS = 1000;
const LONGEST_VALUE = 100_000;

export async function readRegistry(host: Host, folder: string): Promise<Registry> {
  const read = async (name: string): Promise<string> =>
    decodeSource((await host.readFile(join(folder, name))) ?? new Uint8Array());
  const [table, makefile] = await Promise.all([read("tests.c"), read("Make.tests")]);
  const targets = mlfqsTargets(makefile);
  return {
    names: registeredNames(table),
    isUserPrograms: /^\S+_PROGS[ \t]*[+:]?=/m.test(makefile),
    needsMlfqs: (name) => targets.some((target) => matchesTarget(target, `${name}.output`)),
  };
}

function registeredNames(table: string): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [, name = "", entry = ""] of withoutComments(table).matchAll(/\{\s*"([\w.+-]+)"\s*,\s*&?(\w+)\s*\}/g)) {
    names.set(entry, [...(names.get(entry) ?? []), name]);
  }
  return names;
}

/** The file names, or patterns with a `%`, of the rules that add -mlfqs to the kernel's flags. */
export function mlfqsTargets(makefile: string): string[] {
  const variables = new Map<string, string>();
  const targets: string[] = [];
  for (const line of makefile.replace(/\\\n/g, " ").replace(/#.*/g, "").split("\n")) {
    const [, name, operator, value = ""] = /^ *([^\s:=+?]+)\s*([+:?]?=)(.*)/.exec(line) ?? [];
    if (name) variables.set(name, operator === "+=" ? `${variables.get(name) ?? ""} ${value}` : value);
    const [, rule] = /^([^:=]+):\s*KERNELFLAGS\s*[+:]?=.*-mlfqs\b/.exec(line) ?? [];
    if (rule) targets.push(...wordsOf(expand(rule, variables)).map((target) => basename(target)));
  }
  return targets;
}

/** Expands variables, `addprefix` and `addsuffix`, innermost first. Any other function gives nothing. */
function expand(text: string, variables: ReadonlyMap<string, string>): string {
  for (let round = 0; round < MOST_EXPANSIONS && text.length < LONGEST_VALUE; round++) {
    const expanded = text.replace(/\$[({]([^$(){}]*)[)}]/, (_, inside: string) => {
      const [, side, affix, list = ""] = /^add(prefix|suffix)\s([^,]{0,200}),(.*)/.exec(inside) ?? [];
      if (affix === undefined) return variables.get(inside) ?? "";
      return wordsOf(list)
        .map((word) => (side === "prefix" ? affix.trim() + word : word + affix.trim()))
        .join(" ");
    });
    if (expanded === text) break;
    text = expanded;
  }
  return text;
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function matchesTarget(target: string, file: string): boolean {
  const [before = "", after] = target.split("%");
  return after === undefined ? target === file : file.startsWith(before) && file.endsWith(after);
}
