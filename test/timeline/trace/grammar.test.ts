import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { beforeAll, expect, test } from "vitest";
import { placesIn } from "../../../src/timeline/trace/places";
import { contributions } from "../../../src/views/timeline/contributions";
import { root } from "../../support/cli";
import { traceOf } from "./support";

let grammar, log;

beforeAll(async () => {
  const [{ path: file, scopeName }] = contributions.grammars;
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
  );
  const loadGrammar = async () => JSON.parse(fs.readFileSync(path.join(root, file), "utf8"));
  grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(scopeName);
  const source = fs.readFileSync(path.join(root, "test/timeline/trace/every-event.c"), "utf8");
  log = (await traceOf("explain", source)).split("\n");
});

/** Each coloured stretch of the log's first line that holds this text, with the last word of its scope. */
function coloursOf(text) {
  const line = log.find((each) => each.includes(text));
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) => `${scopes.at(-1).split(".").at(-2)}: ${line.slice(startIndex, endIndex)}`,
    );
}

test("ticks, threads, signals, places and rules are coloured", () => {
  expect(coloursOf("it is masked")).toEqual([
    "tick: tick 0:",
    "thread: worker (3)",
    "signal: SIG_USER",
    "thread: main (1)",
    "link: t.c:17",
    "rule: (M3)",
  ]);
  expect(coloursOf("acquired lock")).toContain("object: locks[1]");
  expect(coloursOf("ends the thread")).toContain("handler: CPU_handler");
});

test("warnings, faults and hints stand out, and the console is one colour", () => {
  expect(coloursOf("warning at")[0]).toBe("warning: warning at tick 0:");
  expect(coloursOf("deadlock at")).toEqual(["fault: deadlock at tick 10:"]);
  expect(coloursOf("hint:")[0]).toBe("hint: hint:");
  expect(coloursOf("| SIG_CHLD")).toEqual(["console: |", expect.stringMatching(/^console: SIG_CHLD from .* alive 0$/)]);
});

test("a place's file may lie in a folder, or have spaces in its name", () => {
  const line = "tick 3: w (3) waits (allocated at lib/a.h:7) since my first test.c:120, and ends";
  const [first, second] = placesIn(line);
  expect(first.names[0]).toBe("lib/a.h");
  expect(line.slice(first.nameEnd, first.end)).toBe(":7");
  expect(second.names.slice(0, 3)).toEqual(["test.c", "first test.c", "my first test.c"]);
  expect([first.line, second.line]).toEqual([7, 120]);
  expect(placesIn("tick 3: a.c has 3 threads: 12")).toEqual([]);
});
