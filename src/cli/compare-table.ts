/** A class's verdicts: a row for each student, a column for each test. */

import { plainText } from "../common/text";
import type { ComparisonVerdict } from "../marking/compare/compare";
import type { StudentResults } from "../marking/compare/marker";
import { flagsOf } from "../marking/compare/readings";
import { align, asCsv, asCsvName } from "./tables";

const NO_OUTPUT = "no output";
const WIDEST_TABLE = 120;
const LETTERS: Readonly<Record<ComparisonVerdict, string>> = {
  pass: ".",
  "another reading": "R",
  fail: "F",
  panic: "P",
  "hang or cut off": "H",
  undecided: "?",
};

function cellOf({ results }: StudentResults, test: string): string {
  const comparison = results.get(test)?.comparison;
  if (!comparison) return NO_OUTPUT;
  const { verdict, finding } = comparison;
  return finding && (verdict === "fail" || verdict === "undecided") ? `${verdict} (${finding.rule})` : verdict;
}

/** Without their dashes, which would begin a formula. */
function readingOf({ reading }: StudentResults): string {
  return flagsOf(reading).replace(/^--/, "").replaceAll(" --", ", ");
}

function cellsOf(
  tests: readonly string[],
  rows: readonly StudentResults[],
  nameOf: (name: string) => string,
): string[][] {
  return [
    ["student", ...tests.map(nameOf), "reading"],
    ...rows.map((row) => [nameOf(row.student), ...tests.map((test) => cellOf(row, test)), readingOf(row)]),
  ];
}

export function formatCsv(tests: readonly string[], rows: readonly StudentResults[]): string {
  return asCsv(cellsOf(tests, rows, asCsvName));
}

/** With many tests a verdict is one letter, and the tests are numbered. */
export function formatTable(tests: readonly string[], rows: readonly StudentResults[]): string {
  const full = align(cellsOf(tests, rows, plainText));
  if (tests.length <= 3 || full.every((line) => line.length <= WIDEST_TABLE)) return `${full.join("\n")}\n`;
  const letterOf = ({ results }: StudentResults, test: string): string => {
    const verdict = results.get(test)?.comparison.verdict;
    return verdict ? LETTERS[verdict] : "-";
  };
  const short = [
    ["student", ...tests.map((_, index) => String(index + 1)), "reading"],
    ...rows.map((row) => [plainText(row.student), ...tests.map((test) => letterOf(row, test)), readingOf(row)]),
  ];
  const key = [...Object.entries(LETTERS).map(([verdict, letter]) => `${letter} ${verdict}`), `- ${NO_OUTPUT}`];
  const numbered = tests.map((test, index) => `${index + 1} ${plainText(test)}`);
  const columns = Array.from({ length: Math.ceil(tests.length / 4) }, (_, row) => numbered.slice(4 * row, 4 * row + 4));
  return `${[...align(short, " "), "", key.join("   "), ...align(columns)].join("\n")}\n`;
}
