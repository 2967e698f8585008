import { exportRun } from "../../../src/timeline/trace/export";
import { loadSource } from "../../support/run";

/** The whole run of this source, written in one of the four formats. */
export async function traceOf(format, source, options = {}) {
  const setup = await loadSource(source, options);
  return (await exportRun({ setup, format, limit: Infinity, isCancelled: () => false })).text;
}

export function parseLines(text) {
  return text.trimEnd().split("\n").map(JSON.parse);
}

/** A test `t` with this body. Its line 2 holds `before`, and its line 3 the body. */
export function testOf(body, before = "") {
  return `#include "all.h"\n${before}\nvoid test_t (void) { ${body} }\n`;
}

/** As a C program spells them. Each has at most 15 bytes. */
export const HOSTILE_NAMES = [
  "<img onerror>",
  "$(bug)",
  "[x](command:y)",
  `\\"'&]]>\\\\`,
  "a\\ntick 9: b",
  "\\033[31mred",
  "\\342\\200\\256\\302\\233\\377",
  "\\357\\277\\277",
];

export const hostileProgram = testOf(
  `signal (SIG_CHLD, SIG_IGN); ${HOSTILE_NAMES.map((name) => `kill (thread_create ("${name}", 31, run, 0), SIG_USER);`).join(" ")} thread_yield ();`,
  'static void run (void *aux) { msg ("%s", thread_name ()); }',
);
