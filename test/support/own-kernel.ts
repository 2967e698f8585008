// Runs C source as a test on the test kernel, or on a variant of it.
import { formatReport } from "../../src/explain/report";
import { load } from "../../src/run/load";
import { hostWith, KERNEL } from "../board/mistakes/variant";
import { runToEnd } from "./outcome";
import { ALL_HEADERS } from "./run";

export const UNCHANGED = { name: "unchanged", edits: [] };

/** `files` lie over the variant's, by absolute path. One that is `undefined` is missing. */
export function overlaidHost(files, variant = UNCHANGED) {
  const host = hostWith(variant);
  const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
  return {
    ...host,
    readFile: async (path) => (path in files ? bytesOf(files[path]) : host.readFile(path)),
    kindOf: async (path) => (path in files ? files[path] && "file" : host.kindOf(path)),
  };
}

/** Loads the source as `/p/t.c`. It may begin with `#include "all.h"`. */
export function loadOnKernel(source, options = {}, { variant = UNCHANGED, files = {} } = {}) {
  const host = overlaidHost({ "/p/t.c": source, "/p/all.h": ALL_HEADERS, ...files }, variant);
  return load(host, "/p/t.c", { kernel: KERNEL, ...options });
}

/** The outcome of a whole run, with its report and warnings as text. */
export async function outcomeOf(setup) {
  const outcome = await runToEnd(await setup);
  outcome.simulation.release();
  const report = outcome.report && formatReport(outcome.report);
  return { ...outcome, report, warnings: outcome.warnings.map(formatReport) };
}

/** A test with this body. `before` stands on line 2, and the body on line 3. */
export function testWith(body, before = "") {
  return `#include "all.h"\n${before}\nvoid test_t (void) { ${body} }\n`;
}
