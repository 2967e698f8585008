import { expect } from "vitest";
import { runProgram } from "../support/run";

const PRELUDE = `#include "all.h"
#define THREAD(NAME) static void NAME (void *aux UNUSED)
#define SPAWN(NAME) thread_create (#NAME, PRI_DEFAULT, NAME, NULL)
#define SPAWN_AT(NAME, PRIORITY) thread_create (#NAME, PRIORITY, NAME, NULL)
#define BLOCK() ({ enum intr_level old_ = intr_disable (); thread_block (); intr_set_level (old_); })
#define MASK(HOW, SET) ({ sigset_t set_ = (SET); sigprocmask (HOW, &set_, NULL); })
#define PENDING() ({ sigset_t set_; sigpending (&set_); set_; })
#define NOW ((int) timer_ticks ())
static struct semaphore sema; static struct lock lock, other; static struct condition cond;
static void set_up (void) { sema_init (&sema, 0); lock_init (&lock); lock_init (&other); cond_init (&cond); }
THREAD (quit) { }
THREAD (spin) { for (;;) thread_yield (); }
`;

/**
 * Runs the test `t`, made of these functions and this body. In reports, a line that ends in a comment such as
 * `// @name` is cited as `@name`.
 */
export async function runTest(functions, body, options = {}) {
  const source = `${PRELUDE}${functions}\nvoid test_t (void) {\nset_up ();\n${body}\n}\n`;
  const outcome = await runProgram(source, options);
  const lines = source.split("\n");
  const cite = (text) =>
    text?.replace(/t\.c:(\d+)/g, (place, line) => /\/\/ (@\w+)$/.exec(lines[line - 1])?.[1] ?? place);
  return {
    ...outcome,
    lines: outcome.output
      .split("\n")
      .slice(1, -1)
      .filter((line) => line !== "(t) end")
      .map((line) => line.replace(/^\(t\) /, "")),
    report: cite(outcome.report),
    warnings: outcome.warnings.map(cite),
  };
}

/** The lines that a test prints between `begin` and `end`. It must end normally. */
export async function linesOf(functions, body, options = {}) {
  const { lines, report } = await runTest(functions, body, options);
  expect(report).toBeUndefined();
  return lines;
}

export const quiet = { signalMessages: false };
