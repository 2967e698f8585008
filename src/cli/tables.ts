/** Tables of a class, for a terminal and for a spreadsheet. */

import { stringify } from "csv-stringify/sync";

/** A spreadsheet would make a number, a date or a truth value of it. */
const NOT_TEXT = /^\s*(?:[\d.$(][\d\s.,:/%e$()+-]*|true|false)$/i;

/** A name stays text in a spreadsheet. */
export function asCsvName(name: string): string {
  return NOT_TEXT.test(name) || /^\s+[=+@-]/.test(name) ? `'${name}` : name;
}

/** Excel needs the byte order mark to read anything but ASCII. */
export function asCsv(cells: string[][]): string {
  return stringify(cells, { escape_formulas: true, bom: /[^\0-\x7f]/.test(cells.join()) });
}

export function align(cells: readonly (readonly string[])[], gap = "  "): string[] {
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join(gap)
      .trimEnd(),
  );
}
