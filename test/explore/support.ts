import { formatReport } from "../../src/explain/report";
import { explore } from "../../src/explore/explore";
import { formatSchedule } from "../../src/run/schedule";
import { loadSource, runProgram } from "../support/run";

/**
 * A test in which `main` creates a thread for each of `threads`, runs `main`, waits for the threads and runs `check`.
 * Each of these is the body of a function, and has a line of its own.
 */
export function program({ globals = "", init = "", threads = [], main = "", check = "", priorities = [] }) {
  const create = (_, i) => `thread_create ("${"abcdefgh"[i]}", ${priorities[i] ?? "PRI_DEFAULT"}, thread${i}, 0);`;
  return [
    `#include "all.h"`,
    `static struct semaphore done, s; static struct lock l, m; static struct condition c; static int x, y; ${globals}`,
    ...threads.map((body, i) => `static void thread${i} (void *aux) { ${body} sema_up (&done); }`),
    "void test_t (void) { signal (SIG_CHLD, SIG_IGN); sema_init (&done, 0); sema_init (&s, 0);",
    `lock_init (&l); lock_init (&m); cond_init (&c); ${init} ${threads.map(create).join(" ")}`,
    main,
    `for (int i = 0; i < ${threads.length}; i++) sema_down (&done);`,
    `${check} }`,
  ].join("\n");
}

/** The budget is ample, so that a slow machine changes no result. */
export async function exploreSource(source, settings = {}, options = {}) {
  const result = await explore(await loadSource(source, options), { budget: 100, random: false, ...settings });
  return { ...result, report: formatReport(result.report), story: result.story && formatReport(result.story) };
}

export function replay(source, schedule, options = {}, files = {}) {
  const text = typeof schedule === "string" ? schedule : formatSchedule(schedule);
  return runProgram(source, { schedule: "/p/s.json", ...options }, { "/p/s.json": text, ...files });
}
