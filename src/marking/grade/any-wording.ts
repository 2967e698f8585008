/** Holds a run against an exact output that the reference kernel gave, however the student's kernel words its own lines. */

import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { SIGNAL_NAMES } from "../../target/signals";
import { linesOf, outputText } from "../check/lines";
import { readChecker } from "../check/read-checker";
import type { TestRun } from "../check/runner";
import { judgeNumbers, type Facts } from "../check/signals/message";
import type { TestCase } from "../check/test-case";

const REFERENCE_LINE =
  /^(?<signal>SIG_[A-Z]+) from (?:kernel|(?<sender>.*?) \((?<from>\d+)\)) to (?<receiver>.*?) \((?<to>\d+)\)(?:: children created (?<created>\d+), alive (?<alive>\d+)|: lifetime of (?<lifetime>\d+).*|: terminated)?$/;

/** Whether the test's own lines are the expected ones, and each expected handler ran there and printed its numbers. */
export async function fitsInOtherWords(host: Host, test: TestCase, run: TestRun): Promise<boolean> {
  const expected = test.expected === undefined ? [] : [[linesOf(await readText(host, test.expected))]];
  const checker =
    test.checker === undefined ? [] : [readChecker(await readText(host, test.checker))?.alternatives ?? []];
  return [...expected, ...checker].every((alternatives) => alternatives.some((lines) => fits(lines, run)));
}

function fits(lines: readonly string[], { output, handlers }: TestRun): boolean {
  if (!handlers) return false;
  const expected = lines.map((line) => line.trimEnd()).filter(Boolean);
  const hasHandlers = expected.some(factsOf);
  const runs = hasHandlers ? handlers.runs.filter(({ signal }) => signal !== "SIG_UNBLOCK") : [];
  const own = handlers.testLines.filter(({ text }) => text.trim() !== "");
  // A handler's run comes before a line of the test that starts at the same byte.
  const actual = [...runs, ...own].sort((a, b) => a.offset - b.offset);
  return (
    actual.length === expected.length &&
    actual.every((item, index) => {
      const line = expected[index] ?? "";
      if ("text" in item) return outputText(item.text).trimEnd() === line;
      const facts = factsOf(line);
      const printed = linesOf(outputText(output.slice(item.offset, actual[index + 1]?.offset)));
      return facts?.signal === item.signal && printed.length > 0 && judgeNumbers(printed, facts) !== "fail";
    })
  );
}

function factsOf(line: string): Facts | undefined {
  const { signal: name, sender = "", from, receiver = "", to, ...numbers } = REFERENCE_LINE.exec(line)?.groups ?? {};
  const signal = SIGNAL_NAMES.find((known) => known === name);
  const given = Object.entries<string | undefined>(numbers).flatMap(([key, value]) =>
    value ? [[key, Number(value)] as const] : [],
  );
  const parties = { from: { tid: Number(from), name: sender }, to: { tid: Number(to), name: receiver } };
  return signal && { signal, ...parties, ...Object.fromEntries(given) };
}
