/** Results in the JUnit XML that CI servers read. */

import { problemLines } from "./lines";
import { fileOf, type TestResult, type Verdict } from "./test-case";

const LONGEST_OUTPUT = 100_000;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function formatJUnit(results: readonly TestResult[], showPath: (path: string) => string): string {
  const counted = (kind: Verdict["kind"]): number => results.filter(({ verdict }) => verdict.kind === kind).length;
  const totals = attributes({
    name: "pintoscope",
    tests: results.length,
    failures: counted("failed"),
    errors: 0,
    skipped: counted("skipped"),
    time: seconds(results.reduce((sum, { milliseconds }) => sum + milliseconds, 0)),
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...results.map((result) => testCase(result, showPath(fileOf(result.test)))),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

function testCase({ test, verdict, output, milliseconds }: TestResult, file: string): string {
  const start = `    <testcase ${attributes({ name: test.name, classname: file, file, time: seconds(milliseconds) })}`;
  if (verdict.kind === "passed") return `${start}/>`;
  const inside =
    verdict.kind === "skipped"
      ? [`<skipped ${attributes({ message: verdict.reason })}/>`]
      : [failure(problemLines(verdict.problem)), `<system-out>${escape(output.slice(0, LONGEST_OUTPUT))}</system-out>`];
  return [`${start}>`, ...inside.map((element) => `      ${element}`), "    </testcase>"].join("\n");
}

function failure(lines: readonly string[]): string {
  return `<failure ${attributes({ message: lines[0] ?? "" })}>${escape(lines.join("\n"))}</failure>`;
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escape(String(value))}"`)
    .join(" ");
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

/** XML has no way at all to hold most control characters or half of a surrogate pair, so those are spelled as in C. */
function escape(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (character) => ENTITIES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
