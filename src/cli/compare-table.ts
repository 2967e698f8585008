/** A class's verdicts: a row for each student, a column for each test. */

import { stringify } from "csv-stringify/sync";
import { plainText } from "../common/text";
import type { Verdict } from "../marking/compare/compare";
import type { Marks } from "../marking/compare/marker";
import { flagsOf } from "../marking/compare/readings";

const NO_OUTPUT = "no output";
const WIDEST_TABLE = 120;
const LETTERS: Readonly<Record<Verdict, string>> = {
  pass: ".",
  "another reading": "R",
  fail: "F",
  panic: "P",
  "hang or cut off": "H",
  undecided: "?",
};
/** A spreadsheet would make a number, a date or a truth value of it. */
const NOT_TEXT = /^\s*(?:[\d.$(][\d\s.,:/%e$()+-]*|true|false)$/i;

function cellOf({ results }: Marks, test: string): string {
  const comparison = results.get(test)?.comparison;
  if (!comparison) return NO_OUTPUT;
  const { verdict, finding } = comparison;
  return finding && (verdict === "fail" || verdict === "undecided") ? `${verdict} (${finding.rule})` : verdict;
}

/** Without their dashes, which would begin a formula. */
function readingOf({ reading }: Marks): string {
  return flagsOf(reading).replace(/^--/, "").replaceAll(" --", ", ");
}

function cellsOf(tests: readonly string[], rows: readonly Marks[], nameOf: (name: string) => string): string[][] {
  return [
    ["student", ...tests.map(nameOf), "reading"],
    ...rows.map((row) => [nameOf(row.student), ...tests.map((test) => cellOf(row, test)), readingOf(row)]),
  ];
}

/** Excel needs the byte order mark to read anything but ASCII. */
export function formatCsv(tests: readonly string[], rows: readonly Marks[]): string {
  const cells = cellsOf(tests, rows, (name) => (NOT_TEXT.test(name) || /^\s+[=+@-]/.test(name) ? `'${name}` : name));
  return stringify(cells, { escape_formulas: true, bom: /[^\0-\x7f]/.test(cells.join()) });
}

/** With many tests a verdict is one letter, and the tests are numbered. */
export function formatTable(tests: readonly string[], rows: readonly Marks[]): string {
  const full = align(cellsOf(tests, rows, plainText));
  if (tests.length <= 3 || full.every((line) => line.length <= WIDEST_TABLE)) return `${full.join("\n")}\n`;
  const letterOf = ({ results }: Marks, test: string): string => {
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

function align(cells: readonly (readonly string[])[], gap = "  "): string[] {
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join(gap)
      .trimEnd(),
  );
}
