/** Explains characters that C has no use for. Most of them were pasted from a PDF or a word processor. */

import { codePointName } from "../diagnostics";
import type { Reporter } from "../reporter";
import type { Token } from "./token";

/** Each character's name, and what its writer meant. */
const LOOKALIKES: Partial<Record<string, readonly [name: string, meant: string]>> = {
  "\u201c": ["a curly quote", '"'],
  "\u201d": ["a curly quote", '"'],
  "\u201e": ["a curly quote", '"'],
  "\u2018": ["a curly quote", "'"],
  "\u2019": ["a curly quote", "'"],
  "\u00a0": ["a no-break space", " "],
  "\u202f": ["a narrow no-break space", " "],
  "\u2002": ["an en space", " "],
  "\u2003": ["an em space", " "],
  "\u2009": ["a thin space", " "],
  "\u3000": ["an ideographic space", " "],
  "\u200b": ["a zero-width space", ""],
  "\ufeff": ["a byte order mark", ""],
  "\u00ad": ["a soft hyphen", ""],
  "\u2010": ["a typographic hyphen", "-"],
  "\u2011": ["a no-break hyphen", "-"],
  "\u2013": ["an en dash", "-"],
  "\u2014": ["an em dash", "--"],
  "\u2212": ["a minus sign", "-"],
  "\u2217": ["an asterisk operator", "*"],
  "\u00d7": ["a multiplication sign", "*"],
  "\u2026": ["an ellipsis", "..."],
  "\u2192": ["an arrow", "->"],
  "\u2260": ["a not-equal sign", "!="],
  "\u2264": ["a less-or-equal sign", "<="],
  "\u2265": ["a greater-or-equal sign", ">="],
  "\u037e": ["a Greek question mark", ";"],
};

export function reportStray(token: Token, reporter: Reporter): void {
  const quote = /["']/.exec(token.text);
  if (!quote) return reporter.error(token, describe(token.text));
  // A literal that opens with a straight quote often ends with a curly one.
  const curly = /[\u201c\u201d\u2018\u2019]/.exec(token.text);
  if (!curly) return reporter.error(token, `missing terminating ${quote[0]} character`);
  reporter.error({ ...token, column: token.column + curly.index, length: 1 }, describe(curly[0]));
}

function describe(character: string): string {
  const code = codePointName(character);
  const plain = character.normalize("NFKC");
  const isFullWidth = character >= "\uff01" && character <= "\uff5e";
  const [name, meant] = LOOKALIKES[character] ?? (isFullWidth ? [`a full-width '${plain}'`, plain] : []);
  if (name === undefined) return `stray '${character}'${/[!-~]/.test(character) ? "" : ` (${code})`} in program`;
  const advice = meant === "" ? "delete it" : `replace it with a plain ${meant === " " ? "space" : meant}`;
  return `${name} (${code}) is not C; ${advice}`;
}
