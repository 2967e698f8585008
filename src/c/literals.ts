/** The values of integer constants, character constants and string literals. */

import type { DataModel } from "./data-model";
import { fits, wrap } from "./integers";
import type { Token } from "./preprocessor/token";
import type { Reporter } from "./reporter";
import { CHAR, INT, integerType, UNSIGNED, UNSIGNED_LONG_LONG } from "./type-rules";
import { type IntegerType, sizeOf } from "./types";

export interface Constant {
  readonly type: IntegerType;
  readonly value: bigint;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(.*)$/i;
const FLOATING = /^(\d*\.|\d+e[-+]?\d|0x[\da-f]*[.p])/i;
const SUFFIX = /^(?:[uU]?(?:l|L|ll|LL)?|(?:l|L|ll|LL)[uU])$/;
const RANKS = ["int", "long", "long long"] as const;
/** An escape sequence, or a run of text without one. */
const PIECE = /\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|[^\\]{1,4096}/gsu;
const ESCAPES: Partial<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

/** None for an integer constant. A `long double` is taken as a `double`. */
export function floatingLiteral(
  token: Token,
  reporter: Reporter,
): { value: number; name: "float" | "double" } | undefined {
  if (!FLOATING.test(token.text)) return undefined;
  const [, digits, suffix = ""] = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)([fl]?)$/i.exec(token.text) ?? [];
  if (digits === undefined) reporter.fail(token, `'${token.text}' is not a decimal floating constant`);
  return { value: Number(digits), name: suffix.toLowerCase() === "f" ? "float" : "double" };
}

export function integerConstant(token: Token, reporter: Reporter, model: DataModel): Constant {
  const { text } = token;
  if (/^(?:0|[1-9]\d{0,8})$/.test(text)) return { type: INT, value: BigInt(text) };
  if (FLOATING.test(text)) reporter.fail(token, "a floating constant cannot stand here");
  const [, digits = "", suffix = ""] = INTEGER.exec(text) ?? [];
  if (!SUFFIX.test(suffix)) reporter.fail(token, `invalid suffix '${suffix}' on integer constant`);
  const octal = /^0\d/.test(digits);
  if (octal && /[89]/.test(digits)) reporter.fail(token, `invalid digit in octal constant '${text}'`);
  const value = BigInt(octal ? `0o${digits}` : digits);
  const signs = /u/i.test(suffix) ? [false] : digits.startsWith("0") ? [true, false] : [true];
  const type = RANKS.slice(suffix.replace(/u/i, "").length)
    .flatMap((rank) => signs.map((signed) => integerType(rank, signed, model)))
    .find((candidate) => fits(value, candidate));
  if (type) return { type, value };
  const problem = fits(value, UNSIGNED_LONG_LONG) ? "so large that it is unsigned" : "too large for its type";
  reporter.warn(token, `integer constant is ${problem}`);
  return { type: UNSIGNED_LONG_LONG, value: wrap(value, UNSIGNED_LONG_LONG) };
}

export function characterConstant(token: Token, reporter: Reporter, model: DataModel): Constant {
  const wide = wideType(token, model);
  const units: number[] = [];
  forEachUnit(token, wide ? sizeOf(wide) : 1, reporter, (unit) => units.push(unit));
  const last = units.at(-1) ?? reporter.fail(token, "empty character constant");
  if (units.length > (wide ? 1 : 4)) reporter.warn(token, "character constant too long for its type");
  else if (units.length > 1) reporter.warn(token, "multi-character character constant");
  if (wide || units.length === 1) return { type: wide ?? INT, value: wrap(BigInt(last), wide ?? CHAR) };
  return { type: INT, value: BigInt(units.reduce((value, unit) => (value << 8) | (unit & 0xff), 0)) };
}

/** Joins adjacent string literals. The bytes include the final NUL. */
export function stringValue(
  tokens: readonly Token[],
  reporter: Reporter,
  model: DataModel,
): { element: IntegerType; bytes: Uint8Array } {
  const element = tokens.map((token) => wideType(token, model)).find((type) => type !== undefined) ?? CHAR;
  const width = sizeOf(element);
  // No character takes more than three bytes of UTF-8 for each of its UTF-16 units.
  const room = tokens.reduce((sum, { text }) => sum + text.length, 0) * Math.max(3, width) + width;
  const bytes = new Uint8Array(room);
  let length = 0;
  for (const token of tokens) {
    forEachUnit(token, width, reporter, (unit) => {
      for (let shift = 0; shift < 8 * width; shift += 8) bytes[length++] = unit >> shift;
    });
  }
  return { element, bytes: bytes.slice(0, length + width) };
}

function wideType({ text }: Token, model: DataModel): IntegerType | undefined {
  if (text.startsWith("L")) return model.wordSize === 4 ? integerType("long", true, model) : INT;
  if (text.startsWith("U")) return UNSIGNED;
  return text.startsWith("u") && !text.startsWith("u8") ? integerType("short", false, model) : undefined;
}

/** Visits the code units of a literal, which are `width` bytes wide. */
function forEachUnit(token: Token, width: number, reporter: Reporter, visit: (unit: number) => void): void {
  const body = token.text.slice(token.text.search(/["']/) + 1, -1);
  for (const [piece] of body.matchAll(PIECE)) {
    const meaning = piece.startsWith("\\") ? unescape(piece, token, reporter) : piece;
    if (typeof meaning === "string") encode(meaning, width).forEach(visit);
    else {
      if (meaning >= 2 ** (8 * width)) reporter.warn(token, `escape sequence '${piece}' is out of range`);
      visit(meaning >>> 0);
    }
  }
}

/** Gives a number for an octal or hex escape, which is one code unit, and otherwise text that must still be encoded. */
function unescape(escape: string, token: Token, reporter: Reporter): number | string {
  const [letter, digits] = [escape.charAt(1), escape.slice(2)];
  if (letter >= "0" && letter <= "7") return parseInt(letter + digits, 8);
  if (!"xuU".includes(letter)) {
    if (!/[abtnvfreE"'?\\([{%]/.test(letter)) reporter.warn(token, `unknown escape sequence '${escape}'`);
    return ESCAPES[letter] ?? letter + digits;
  }
  if (digits === "") reporter.fail(token, `'${escape}' lacks its hexadecimal digits`);
  const value = parseInt(digits, 16);
  if (letter === "x") return value;
  return value <= 0x10ffff
    ? String.fromCodePoint(value)
    : reporter.fail(token, `'${escape}' is not a valid universal character`);
}

/** As UTF-8, UTF-16 or UTF-32. */
function encode(text: string, width: number): Uint8Array | Uint32Array {
  if (width === 1) return new TextEncoder().encode(text);
  return Uint32Array.from(width === 2 ? text.split("") : text, (character) => character.codePointAt(0) ?? 0);
}
