/** The two suites of tests that are bundled with the command: for the signals assignment, and for project 1. */

import signalSources from "bundled:suite";
import threadSources from "bundled:thread-suite";
import type { Host } from "../common/host";
import { memoryHost } from "../common/memory-host";
import { basename, extname, join } from "../common/paths";

const SUITES = { signal: signalSources, thread: threadSources } as const;
export type SuiteName = keyof typeof SUITES;

/** Where `suiteHost` keeps the signal suite. */
export const SUITE_FOLDER = "/suite";

export const suiteHost: Host = memoryHost(
  new Map(Object.entries(signalSources).map(([name, text]) => [join(SUITE_FOLDER, name), text])),
);

export function suiteTests(suite: SuiteName = "signal"): string[] {
  return Object.keys(SUITES[suite])
    .filter((name) => extname(name) === ".c")
    .map((name) => basename(name, ".c"));
}

/** A suite's files by name, with the lines that register its tests in a Pintos tree. */
export function suiteFiles(suite: SuiteName = "signal"): Record<string, string> {
  const tests = suiteTests(suite);
  const each = (line: (name: string, entry: string) => string, names = tests): string =>
    names.map((name) => `${line(name, `test_${name.replaceAll("-", "_")}`)}\n`).join("");
  const mlfqs = tests.filter((name) => name.startsWith("mlfqs-"));
  // The two suites may be exported to one folder.
  const ending = suite === "signal" ? "add" : "threads.add";
  return {
    ...SUITES[suite],
    [`Make.tests.${ending}`]:
      `\n# Pintoscope's ${suite} tests.\n` +
      each((name) => `tests/threads_TESTS += tests/threads/${name}`) +
      each((name) => `tests/threads_SRC += tests/threads/${name}.c`) +
      each((name) => `tests/threads/${name}.output: KERNELFLAGS += -mlfqs`, mlfqs),
    [`tests.c.${ending}`]: each((name, entry) => `    {"${name}", ${entry}},`),
    [`tests.h.${ending}`]: each((_, entry) => `extern test_func ${entry};`),
  };
}
