/** What a Pintos tree says about the tests in a folder, in its tests.c and Make.tests. */

import { matchesPattern } from "../board/tree/make-functions";
import { withoutComments } from "../common/c-text";
import { decodeSource } from "../common/decode";
import type { Host } from "../common/host";
import { join } from "../common/paths";
import { schedulerRules } from "./make-tests";

export interface Registry {
  /** The names under which tests.c lists each function. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  /** The folder holds user programs, which need a kernel with system calls. */
  readonly isUserPrograms: boolean;
  /** The scheduler that Make.tests gives a test, in the tree's own word: `mlfqs`, or what follows `-sched=`. */
  schedulerOf(testName: string): string | undefined;
}

export async function readRegistry(host: Host, folder: string): Promise<Registry> {
  const read = async (name: string): Promise<string> =>
    decodeSource((await host.readFile(join(folder, name))) ?? new Uint8Array());
  const [table, makefile] = await Promise.all([read("tests.c"), read("Make.tests")]);
  const rules = schedulerRules(makefile);
  return {
    names: registeredNames(table),
    isUserPrograms: /^\S+_PROGS[ \t]*[+:]?=/m.test(makefile),
    schedulerOf: (name) => rules.findLast(({ target }) => matchesPattern(target, `${name}.output`))?.scheduler,
  };
}

function registeredNames(table: string): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [, name = "", entry = ""] of withoutComments(table).matchAll(/\{\s*"([\w.+-]+)"\s*,\s*&?(\w+)\s*\}/g)) {
    names.set(entry, [...(names.get(entry) ?? []), name]);
  }
  return names;
}
