import type { Place } from "../source";

/** Keywords are names. A `stray` is a character that C has no use for, or a literal without its closing quote. */
export type TokenKind = "name" | "number" | "character" | "string" | "punctuator" | "stray" | "directive" | "end";

/** A token is also a `Place`: it records where it was written. */
export interface Token extends Place {
  readonly kind: TokenKind;
  readonly text: string;
  /** White space comes before it. */
  readonly spaced: boolean;
  /** The name of a macro that was met in its own expansion, and so is never expanded. */
  readonly painted: boolean;
}

export function makeToken(kind: TokenKind, text: string, at: Place, spaced = false, painted = false): Token {
  return { kind, text, file: at.file, line: at.line, column: at.column, length: at.length, spaced, painted };
}

/** The tokens as they were written, with one space for each run of white space. */
export function spell(tokens: readonly Token[], spellOne = (token: Token): string => token.text): string {
  return tokens.map((token, index) => (token.spaced && index > 0 ? " " : "") + spellOne(token)).join("");
}

export function escapeQuotes(text: string): string {
  return text.replace(/["\\]/g, "\\$&");
}
