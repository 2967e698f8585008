/** Integer arithmetic at compile time, for `#if` and for constant expressions. */

import type { ArithmeticOperator, ComparisonOperator } from "./tree";
import { type CType, sizeOf } from "./types";

/** How tightly each binary operator binds. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1]),
  ),
);

const ARITHMETIC = new Set(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"]);
const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

export function isArithmetic(operator: string): operator is ArithmeticOperator {
  return ARITHMETIC.has(operator);
}

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

/** Brings a value into the range of a scalar type. Pointers are unsigned. */
export function wrap(value: bigint, type: CType): bigint {
  if (type.kind !== "integer") return BigInt.asUintN(type.kind === "pointer" ? 8 * sizeOf(type) : 32, value);
  if (type.rank === "bool") return value === 0n ? 0n : 1n;
  return type.signed ? BigInt.asIntN(8 * sizeOf(type), value) : BigInt.asUintN(8 * sizeOf(type), value);
}

export function fits(value: bigint, type: CType): boolean {
  return wrap(value, type) === value;
}

/** The result before wrapping, or none for a division by zero or a negative shift. */
export function calculate(operator: ArithmeticOperator, left: bigint, right: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right === 0n ? undefined : left / right;
    case "%":
      return right === 0n ? undefined : left % right;
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return right < 0n ? undefined : left << (right < 64n ? right : 64n);
    case ">>":
      return right < 0n ? undefined : left >> right;
  }
}

export function compare(operator: ComparisonOperator, left: bigint, right: bigint): boolean {
  switch (operator) {
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
