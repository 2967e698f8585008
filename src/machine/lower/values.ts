/**
 * C's integer operations as JavaScript text. A value of up to 32 bits is a signed 32-bit number, whatever its type;
 * one of 64 bits is two of them. Each text can stand as an operand, and has no effects.
 */

import type { ArithmeticOperator, ComparisonOperator } from "../../c/tree";
import { sizeOf, type CType } from "../../c/types";
import { Register } from "../executable";

export interface LoweredValue {
  readonly low: string;
  /** Only for 64 bits. */
  readonly high?: string;
}

export const ZERO: LoweredValue = { low: "0" };

export function isWide(type: CType): boolean {
  return (type.kind === "integer" || type.kind === "pointer") && sizeOf(type) === 8;
}

export function isSigned(type: CType): boolean {
  return type.kind === "integer" && type.signed;
}

export function literal(value: number): string {
  return value < 0 ? `(${value})` : `${value}`;
}

/** The number that a text stands for, if it is a `literal`. */
export function literalValue(text: string): number | undefined {
  const digits = /^\(?(-?\d+)\)?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Text that adds a constant to what stands before it. */
export function plus(value: number): string {
  if (value === 0) return "";
  return value < 0 ? `${value}` : `+${value}`;
}

export function constant(value: bigint, type: CType): LoweredValue {
  const low = literal(Number(BigInt.asIntN(32, value)));
  return isWide(type) ? { low, high: literal(Number(BigInt.asIntN(32, value >> 32n))) } : { low };
}

export function isNonzero({ low, high }: LoweredValue): string {
  return high === undefined ? `(${low}!==0)` : `((${low}|${high})!==0)`;
}

export function fromCondition(condition: string): LoweredValue {
  return { low: `(${condition}?1:0)` };
}

/** Keeps the lowest `width` bits, and extends them again. */
export function truncate(text: string, width: number, signed: boolean): string {
  if (width >= 32) return text;
  return signed ? `(${text}<<${32 - width}>>${32 - width})` : `(${text}&${2 ** width - 1})`;
}

export function signExtend(low: string): LoweredValue {
  const known = literalValue(low);
  return { low, high: known === undefined ? `(${low}>>31)` : literal(known >> 31) };
}

export function convert(value: LoweredValue, from: CType, to: CType): LoweredValue {
  if (to.kind === "integer" && to.rank === "bool") return fromCondition(isNonzero(value));
  const { low, high } = value;
  if (!isWide(to)) return { low: truncate(low, 8 * sizeOf(to), isSigned(to)) };
  if (high !== undefined) return value;
  // Like gcc, this extends the sign of a pointer.
  return isSigned(from) || from.kind === "pointer" ? signExtend(low) : { low, high: "0" };
}

/** The divisor has been checked. The halves of a 64-bit quotient or remainder must be evaluated in order, at once. */
export function calculate(
  operator: ArithmeticOperator,
  left: LoweredValue,
  right: LoweredValue,
  type: CType,
): LoweredValue {
  const signed = isSigned(type);
  return isWide(type)
    ? (calculateWideQuickly(operator, left, right, signed) ?? calculateWide(operator, left, right, signed))
    : { low: calculateNarrow(operator, left.low, right.low, signed) };
}

function calculateNarrow(operator: ArithmeticOperator, left: string, right: string, signed: boolean): string {
  switch (operator) {
    case "+":
    case "-":
      return `(${left}${operator}${right}|0)`;
    case "*":
      return `imul(${left},${right})`;
    case "/":
    case "%":
      return signed ? `(${left}${operator}${right}|0)` : `((${left}>>>0)${operator}(${right}>>>0)|0)`;
    case ">>":
      return signed ? `(${left}>>${right})` : `(${left}>>>${right}|0)`;
    case "&":
    case "|":
    case "^":
    case "<<":
      return `(${left}${operator}${right})`;
  }
}

export function addWide(
  { low: a, high: aHigh = "0" }: LoweredValue,
  { low: b, high: bHigh = "0" }: LoweredValue,
): LoweredValue {
  return { low: `(${a}+${b}|0)`, high: `(${aHigh}${bHigh === "0" ? "" : `+${bHigh}`}+(${a}+${b}>>>0<${a}>>>0?1:0)|0)` };
}

/** The common cases with a constant on the right, which need no test and no call. */
function calculateWideQuickly(
  operator: ArithmeticOperator,
  left: LoweredValue,
  right: LoweredValue,
  signed: boolean,
): LoweredValue | undefined {
  const { low, high = "0" } = left;
  const known = (right.high ?? "0") === "0" ? (literalValue(right.low) ?? 0) : 0;
  if (known <= 0) return undefined;
  if (operator === "<<" && known < 32)
    return { low: `(${low}<<${known})`, high: `(${high}<<${known}|${low}>>>${32 - known})` };
  if (operator === ">>" && known < 32) {
    return { low: `(${low}>>>${known}|${high}<<${32 - known})`, high: calculateNarrow(">>", high, right.low, signed) };
  }
  const shift = { low: literal(31 - Math.clz32(known)) };
  if ((known & (known - 1)) !== 0 || (signed && operator !== "*")) return undefined;
  if (operator === "%") return { low: `(${low}&${known - 1})`, high: "0" };
  if (operator !== "*" && operator !== "/") return undefined;
  return known === 1 ? left : calculateWideQuickly(operator === "*" ? "<<" : ">>", left, shift, signed);
}

function calculateWide(
  operator: ArithmeticOperator,
  left: LoweredValue,
  right: LoweredValue,
  signed: boolean,
): LoweredValue {
  const { low: a, high: aHigh = "0" } = left;
  const { low: b, high: bHigh = "0" } = right;
  switch (operator) {
    case "+":
      return addWide(left, right);
    case "-":
      return { low: `(${a}-${b}|0)`, high: `(${aHigh}-${bHigh}-(${a}>>>0<${b}>>>0?1:0)|0)` };
    case "*":
      return { low: `imul(${a},${b})`, high: `(multiplyHigh(${a},${b})+imul(${a},${bHigh})+imul(${aHigh},${b})|0)` };
    case "/":
    case "%":
      return {
        low: `divideWide(${a},${aHigh},${b},${bHigh},${signed},${operator === "%"})`,
        high: `R[${Register.resultHigh}]`,
      };
    case "&":
    case "|":
    case "^":
      return { low: `(${a}${operator}${b})`, high: `(${aHigh}${operator}${bHigh})` };
    // JavaScript takes a count modulo 32, so `~b` is 31 less the count.
    case "<<":
      return { low: `(${b}&32?0:${a}<<${b})`, high: `(${b}&32?${a}<<${b}:${aHigh}<<${b}|${a}>>>1>>>~${b})` };
    case ">>": {
      const shifted = calculateNarrow(">>", aHigh, b, signed);
      const fill = signed ? `${aHigh}>>31` : "0";
      return { low: `(${b}&32?${shifted}:${a}>>>${b}|${aHigh}<<1<<~${b})`, high: `(${b}&32?${fill}:${shifted})` };
    }
  }
}

export function compare(operator: ComparisonOperator, left: LoweredValue, right: LoweredValue, type: CType): string {
  const signed = isSigned(type);
  if (!isWide(type)) return compareNarrow(operator, left.low, right.low, signed);
  const lows = compareNarrow(operator, left.low, right.low, false);
  const { high: leftHigh = "0" } = left;
  const { high: rightHigh = "0" } = right;
  if (operator === "==") return `(${lows}&&${leftHigh}===${rightHigh})`;
  if (operator === "!=") return `(${lows}||${leftHigh}!==${rightHigh})`;
  return `(${leftHigh}===${rightHigh}?${lows}:${compareNarrow(operator, leftHigh, rightHigh, signed)})`;
}

function compareNarrow(operator: ComparisonOperator, left: string, right: string, signed: boolean): string {
  if (operator === "==" || operator === "!=") return `(${left}${operator}=${right})`;
  return signed ? `(${left}${operator}${right})` : `(${left}>>>0${operator}${right}>>>0)`;
}
