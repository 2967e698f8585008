/** The suite of tests for the assignment, which is bundled with the command. */

import sources from "bundled:suite";
import type { Host } from "../../common/host";
import { basename, dirname, extname } from "../../common/paths";

/** Where `suiteHost` keeps the suite. */
export const SUITE_FOLDER = "/suite";

export const suiteHost: Host = {
  async readFile(path) {
    const text = dirname(path) === SUITE_FOLDER ? sources[basename(path)] : undefined;
    return text === undefined ? undefined : new TextEncoder().encode(text);
  },
  async kindOf(path) {
    if (path === SUITE_FOLDER) return "folder";
    return (await this.readFile(path)) && "file";
  },
  listFolder: async () => Object.keys(sources),
};

export const SUITE_TESTS = Object.keys(sources)
  .filter((name) => extname(name) === ".c")
  .map((name) => basename(name, ".c"));

/** The suite's files by name, with the lines that register its tests in a Pintos tree. */
export function suiteFiles(): Record<string, string> {
  const each = (line: (name: string, entry: string) => string): string =>
    SUITE_TESTS.map((name) => `${line(name, `test_${name.replaceAll("-", "_")}`)}\n`).join("");
  return {
    ...sources,
    "Make.tests.add":
      "\n# The signal tests.\n" +
      each((name) => `tests/threads_TESTS += tests/threads/${name}`) +
      each((name) => `tests/threads_SRC += tests/threads/${name}.c`),
    "tests.c.add": each((name, entry) => `    {"${name}", ${entry}},`),
    "tests.h.add": each((_, entry) => `extern test_func ${entry};`),
  };
}
