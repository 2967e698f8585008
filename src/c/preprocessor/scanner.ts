import type { Reporter } from "../reporter";
import type { SourceFile } from "../source";
import type { Token, TokenKind } from "./token";

const NAME = /[A-Za-z_$][\w$]*/y;
const UNICODE_NAME = /[\p{ID_Continue}$]+/uy;
const NUMBER = /\.?\d(?:[eEpP][-+]|[\w.])*/y;
const PUNCTUATOR = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|%:%:|<[:%]|[:%]>|%:|[-+*/%&|^<>=!]=?|[()[\]{},;:?~.#]/y;
const DIGRAPHS: Partial<Record<string, string>> = {
  "<:": "[",
  ":>": "]",
  "<%": "{",
  "%>": "}",
  "%:": "#",
  "%:%:": "##",
};
const SPLICE = /\\[ \t\r]*\n/;

const TAB = codeOf("\t");
const NEWLINE = codeOf("\n");
const RETURN = codeOf("\r");
const SPACE = codeOf(" ");
const QUOTE = codeOf('"');
const APOSTROPHE = codeOf("'");
const STAR = codeOf("*");
const SLASH = codeOf("/");
const BACKSLASH = codeOf("\\");
const LAST_ASCII = 0x7f;

/** Cuts one file into tokens, on demand. */
export class Scanner {
  /** The text with its backslash-newlines taken out, and the offsets in it at which they were. */
  private readonly text: string;
  private readonly splices: number[] = [];
  private position = 0;
  private atLineStart = true;
  /** The physical line that `locate` has reached, and where the next newline and the next splice are. */
  private line = 1;
  private lineStart = 0;
  private nextNewline: number;
  private nextSplice = 0;

  constructor(
    readonly file: SourceFile,
    private readonly reporter: Reporter,
  ) {
    const pieces = file.text.split(SPLICE);
    for (const piece of pieces.slice(0, -1)) this.splices.push((this.splices.at(-1) ?? 0) + piece.length);
    this.text = pieces.join("");
    this.nextNewline = this.endOfLine(0);
  }

  /** A scanner that goes on from the same point, by itself. */
  copy(reporter: Reporter): Scanner {
    return Object.assign(new Scanner({ ...this.file, text: "" }, reporter), this, { reporter });
  }

  /** The next token. A `#` that begins a line is a `directive`. */
  next(): Token {
    const before = this.position;
    this.skipSpace(true);
    return this.scan(this.position > before);
  }

  /** The tokens up to the end of the line. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (;;) {
      const before = this.position;
      this.skipSpace(false);
      if (this.position >= this.text.length || this.text.charCodeAt(this.position) === NEWLINE) return tokens;
      tokens.push(this.scan(this.position > before));
    }
  }

  private skipSpace(acrossLines: boolean): void {
    const { text } = this;
    let position = this.position;
    for (;;) {
      const code = text.charCodeAt(position);
      if (code === NEWLINE) {
        if (!acrossLines) break;
        this.atLineStart = true;
        position++;
      } else if (code === SPACE || (code >= TAB && code <= RETURN)) position++;
      else if (code !== SLASH) break;
      else if (text.charCodeAt(position + 1) === SLASH) position = this.endOfLine(position);
      else if (text.charCodeAt(position + 1) === STAR) position = this.endOfComment(position);
      else break;
    }
    this.position = position;
  }

  private endOfLine(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  private endOfComment(start: number): number {
    const end = this.text.indexOf("*/", start + 2);
    if (end >= 0) return end + 2;
    this.position = start;
    return this.reporter.fatal(this.take("stray", start + 2, false), "unterminated comment");
  }

  private scan(spaced: boolean): Token {
    const { text, position } = this;
    if (position >= text.length) return this.take("end", position, spaced);
    const code = text.charCodeAt(position);
    if (this.matches(NAME)) return this.scanName(NAME.lastIndex, spaced);
    if (code === QUOTE || code === APOSTROPHE) return this.scanQuoted(position, spaced);
    if (this.matches(NUMBER)) return this.take("number", NUMBER.lastIndex, spaced);
    if (this.matches(PUNCTUATOR)) {
      const written = text.slice(position, PUNCTUATOR.lastIndex);
      const meant = written.length > 1 ? (DIGRAPHS[written] ?? written) : written;
      return this.take(
        meant === "#" && this.atLineStart ? "directive" : "punctuator",
        PUNCTUATOR.lastIndex,
        spaced,
        meant,
      );
    }
    if (this.matches(UNICODE_NAME)) return this.take("name", UNICODE_NAME.lastIndex, spaced);
    return this.take("stray", position + String.fromCodePoint(text.codePointAt(position) ?? 0).length, spaced);
  }

  /** The name's ASCII part stops at `end`. It may go on, or be the prefix of a literal. */
  private scanName(end: number, spaced: boolean): Token {
    const after = this.text.charCodeAt(end);
    if (after > LAST_ASCII && this.matches(UNICODE_NAME)) return this.take("name", UNICODE_NAME.lastIndex, spaced);
    const isPrefix =
      (after === QUOTE || after === APOSTROPHE) && /^(?:[LuU]|u8)$/.test(this.text.slice(this.position, end));
    return isPrefix ? this.scanQuoted(end, spaced) : this.take("name", end, spaced);
  }

  private scanQuoted(opening: number, spaced: boolean): Token {
    const { text } = this;
    const quote = text.charCodeAt(opening);
    for (let index = opening + 1; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === quote) return this.take(quote === QUOTE ? "string" : "character", index + 1, spaced);
      if (code === NEWLINE) break;
      if (code === BACKSLASH) index++;
    }
    return this.take("stray", this.endOfLine(opening), spaced);
  }

  private matches(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  private take(kind: TokenKind, end: number, spaced: boolean, text = this.text.slice(this.position, end)): Token {
    const start = this.position;
    this.locate(start);
    this.position = end;
    this.atLineStart = false;
    const column = start - this.lineStart + 1;
    return { kind, text, file: this.file, line: this.line, column, length: end - start, spaced, painted: false };
  }

  /** Moves `line` on to the physical line that holds the offset. */
  private locate(offset: number): void {
    while (this.nextNewline < offset) {
      this.line++;
      this.lineStart = this.nextNewline + 1;
      this.nextNewline = this.endOfLine(this.lineStart);
    }
    while (this.nextSplice < this.splices.length) {
      const splice = this.splices[this.nextSplice] ?? Infinity;
      if (splice > offset) break;
      this.line++;
      this.lineStart = Math.max(this.lineStart, splice);
      this.nextSplice++;
    }
  }
}

/** The tokens of one line of text that is not part of any file. */
export function scanText(path: string, text: string, reporter: Reporter): Token[] {
  const scanner = new Scanner({ path, text: text.replaceAll("\n", " "), isBundled: true }, reporter);
  return scanner.restOfLine().map((token) => (token.kind === "directive" ? { ...token, kind: "punctuator" } : token));
}

function codeOf(character: string): number {
  return character.charCodeAt(0);
}
