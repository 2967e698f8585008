import type { Namer } from "../run/namer";
import type { ReadyReport } from "../target/faults";

/** What happened, where, why, and what to try. The terminal and the debugger show the same text. */
export interface Report {
  readonly title: string;
  readonly details: readonly string[];
  readonly hint?: string;
}

export function reportFrom({ headline, details, hint, rule }: ReadyReport): Report {
  return { title: rule === undefined ? headline : `${headline} (rule ${rule})`, details, hint };
}

/** A teacher may have switched hints off. */
export function hintFor({ target }: Namer, hint: string | undefined): string | undefined {
  return target.config.hints === false ? undefined : hint;
}

/** The text has no final newline. */
export function formatReport({ title, details, hint }: Report): string {
  return [title, ...details.map((line) => `  ${line}`), ...(hint === undefined ? [] : [`hint: ${hint}`])].join("\n");
}

const MOST_ROWS = 20;

/** Lines up the second column. Of a long table only the start is shown. */
export function table<Item>(items: readonly Item[], row: (item: Item) => readonly [string, string]): string[] {
  const rows = items.slice(0, MOST_ROWS).map(row);
  const width = Math.max(...rows.map(([label]) => label.length));
  const more = items.length > MOST_ROWS ? [`and ${items.length - MOST_ROWS} more`] : [];
  return [...rows.map(([label, text]) => `${label.padEnd(width)}  ${text}`), ...more];
}
