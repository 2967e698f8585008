/** Pintos's printf formats, down to where they depart from standard C. */

import type { Memory } from "../../machine/contract";
import { fault } from "../faults";
import { Arguments, NULL } from "./call";

/** The most characters that one call may format. */
export const MAX_FORMATTED = 1 << 20;

/** Pintos builds a number in a buffer of this many digits, whatever precision is asked for. */
const MAX_DIGITS = 63;

/** Flags, width, precision, length and letter. The letter is empty if the format ends first. */
const CONVERSION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh?|ll?|[jtz])?(.?)/gs;

const BITS_OF_LENGTH: Readonly<Record<string, number>> = { hh: 8, h: 16, ll: 64, j: 64 };

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly bits: number;
  readonly letter: string;
}

/** Formats the string at `formatAddress` with the argument slots from `args` on. One character is one byte. */
export function format(memory: Memory, formatAddress: number, args: number): string {
  const template = memory.string(formatAddress);
  const values = new Arguments(memory, args);
  let text = "";
  let end = 0;
  for (const match of template.matchAll(CONVERSION)) {
    text += template.slice(end, match.index);
    text += match[0] === "%%" ? "%" : convert(parseConversion(match, values, 8 * memory.wordSize), values, memory);
    end = match.index + match[0].length;
    checkLength(text.length);
  }
  return text + template.slice(end);
}

function checkLength(length: number): void {
  if (length <= MAX_FORMATTED) return;
  const sentence = `one call may format at most ${MAX_FORMATTED} characters, and this one asks for ${length}`;
  fault({ kind: "precondition", sentence });
}

/** Takes the argument for each `*`. A negative width aligns to the left, and a negative precision is none. */
function parseConversion(match: RegExpMatchArray, values: Arguments, wordBits: number): Conversion {
  const [, flags = "", widthText = "", precisionText, length = "", letter = ""] = match;
  const read = (text: string): number => (text === "*" ? values.next() : Number(text));
  const width = read(widthText);
  const precision = precisionText === undefined ? -1 : read(precisionText);
  checkLength(Math.abs(width));
  const ownFlags = flags.includes("-") || precision >= 0 ? flags.replaceAll("0", "") : flags;
  return {
    flags: width < 0 ? `${ownFlags}-` : ownFlags,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
    bits: BITS_OF_LENGTH[length] ?? (length === "" ? 32 : wordBits),
    letter,
  };
}

function convert(conversion: Conversion, values: Arguments, memory: Memory): string {
  const { letter, bits } = conversion;
  switch (letter) {
    case "d":
    case "i":
      return formatSigned(BigInt.asIntN(bits, nextInteger(values, bits)), conversion);
    case "u":
    case "o":
    case "x":
    case "X":
      return formatUnsigned(BigInt.asUintN(bits, nextInteger(values, bits)), conversion);
    case "p":
      return formatUnsigned(nextPointer(values, memory), { ...conversion, flags: "#", letter: "x" });
    case "c":
      return pad(String.fromCharCode(values.nextByte()), conversion);
    case "s": {
      const address = values.next();
      const { precision } = conversion;
      return pad(address === NULL ? "(null)".slice(0, precision) : memory.string(address, precision), conversion);
    }
    default:
      return /[feEgGn]/.test(letter) ? `<<no %${letter} in kernel>>` : `<<no %${letter} conversion>>`;
  }
}

function nextInteger(values: Arguments, bits: number): bigint {
  return bits === 64 ? values.nextUint64() : BigInt(values.next());
}

function nextPointer(values: Arguments, { wordSize }: Memory): bigint {
  return wordSize === 8 ? values.nextUint64() : BigInt(values.nextSize());
}

function formatSigned(value: bigint, conversion: Conversion): string {
  const sign = value < 0n ? "-" : (["+", " "].find((flag) => conversion.flags.includes(flag)) ?? "");
  return padNumber(sign, digitsOf(value < 0n ? -value : value, 10, conversion), conversion);
}

function formatUnsigned(value: bigint, conversion: Conversion): string {
  const { letter } = conversion;
  const base = letter === "u" ? 10 : letter === "o" ? 8 : 16;
  const showBase = conversion.flags.includes("#");
  const digits = digitsOf(value, base, conversion);
  const octalZero = showBase && base === 8 && !digits.startsWith("0") ? "0" : "";
  const prefix = showBase && base === 16 && value !== 0n ? "0x" : "";
  const text = padNumber(prefix, octalZero + digits, conversion);
  return letter === "X" ? text.toUpperCase() : text;
}

/** The commas of the `'` flag count towards the precision. */
function digitsOf(value: bigint, base: number, { flags, precision = 1 }: Conversion): string {
  let digits = value === 0n ? "" : value.toString(base);
  if (flags.includes("'")) digits = digits.replace(base === 16 ? /\B(?=(.{4})+$)/g : /\B(?=(.{3})+$)/g, ",");
  return digits.padStart(Math.min(precision, MAX_DIGITS), "0");
}

/** A negative `*` width does not cancel the `0` flag as a `-` does. Pintos then pads on both sides. */
function padNumber(prefix: string, digits: string, conversion: Conversion): string {
  const { flags, width } = conversion;
  if (!flags.includes("0")) return pad(prefix + digits, conversion);
  const missing = Math.max(0, width - prefix.length - digits.length);
  return prefix + "0".repeat(missing) + digits + " ".repeat(flags.includes("-") ? missing : 0);
}

function pad(text: string, { flags, width }: Conversion): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}
