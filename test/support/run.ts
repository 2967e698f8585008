// Runs C source in this process, on files that exist only in memory.
import { formatReport } from "../../src/explain/report";
import { load } from "../../src/run/load";
import { Simulation } from "../../src/run/simulation";
import { runToEnd } from "./outcome";

/** A host whose files are the given texts or bytes, keyed by absolute path. */
export function memoryHost(files) {
  const below = (folder) => Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
  return {
    readFile: async (path) => (typeof files[path] === "string" ? new TextEncoder().encode(files[path]) : files[path]),
    kindOf: async (path) => (path in files ? "file" : below(path).length > 0 ? "folder" : undefined),
    listFolder: async (path) => [...new Set(below(path).map((file) => file.slice(path.length + 1).split("/")[0]))],
  };
}

const HEADERS = [
  "stdio.h",
  "string.h",
  "tests/threads/tests.h",
  "threads/init.h",
  "threads/interrupt.h",
  "threads/malloc.h",
  "threads/palloc.h",
  "threads/signal.h",
  "threads/synch.h",
  "threads/thread.h",
  "devices/timer.h",
];

export const ALL_HEADERS = HEADERS.map((header) => `#include "${header}"\n`).join("");

/** Loads the source as `t.c`. It may begin with `#include "all.h"`, which includes the kernel's headers. */
export function loadSource(source, options = {}, files = {}) {
  return load(memoryHost({ "/p/t.c": source, "/p/all.h": ALL_HEADERS, ...files }), "/p/t.c", options);
}

/** The outcome of a whole run, with its report and warnings as text. */
export async function runProgram(source, options = {}, files = {}) {
  const outcome = await runToEnd(await loadSource(source, options, files));
  return {
    ...outcome,
    report: outcome.report && formatReport(outcome.report),
    warnings: outcome.warnings.map(formatReport),
  };
}

/** Runs to the end, and keeps every event. */
export function recordEvents(setup) {
  const events = [];
  const simulation = new Simulation(setup, { event: (event) => events.push(event) < 0 });
  simulation.run();
  return { simulation, events };
}
