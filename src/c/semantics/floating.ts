/**
 * Pintos is built without floating point, so only what gcc works out by itself can run: arithmetic on constants, as in
 * `timer_sleep (0.5 * TIMER_FREQ)`, and the comparison of an integer with a constant. A floating type is laid out as
 * the integer of its size, and a constant's value is its bits.
 */

import type { DataModel } from "../data-model";
import { isComparison } from "../integers";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { INT, integerType } from "../type-rules";
import { type CType, type IntegerType, sizeOf } from "../types";
import { integer } from "./nodes";

export const NO_FLOATING_POINT = "floating point is not supported: Pintos has none, so use integers or fixed point";

const OPERATIONS: Partial<Record<string, (left: number, right: number) => number | boolean>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
};

export function floatingType(name: "float" | "double", model: DataModel): IntegerType {
  return { ...integerType(name === "float" ? "int" : "long long", false, model), floating: name };
}

export function isFloating(type: CType): type is IntegerType & { readonly floating: "float" | "double" } {
  return type.kind === "integer" && type.floating !== undefined;
}

export function floatingConstant(value: number, type: CType, place: Place): Expression {
  const view = new DataView(new ArrayBuffer(8));
  if (sizeOf(type) === 4) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return integer(view.getBigUint64(0, true), type, place);
}

/** The number that a constant of any arithmetic type stands for. */
export function numberOf(expression: Expression): number | undefined {
  if (expression.kind !== "integer" || expression.type.kind !== "integer") return undefined;
  if (!expression.type.floating) return Number(expression.value);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, expression.value, true);
  return expression.type.floating === "float" ? view.getFloat32(0, true) : view.getFloat64(0, true);
}

/** A conversion to or from a floating type. None unless the operand is a constant. */
export function foldConversion(operand: Expression, type: CType, place: Place): Expression | undefined {
  const value = numberOf(operand);
  if (value === undefined || type.kind !== "integer") return undefined;
  if (type.floating) return floatingConstant(value, type, place);
  if (type.rank === "bool") return integer(Number(value !== 0), type, place);
  // Like gcc, this gives the nearest value that fits.
  const bits = BigInt(8 * sizeOf(type) - Number(type.signed));
  const [least, most] = [type.signed ? -(1n << bits) : 0n, (1n << bits) - 1n];
  const whole = value >= most ? most : value <= least ? least : BigInt(Math.trunc(value) || 0);
  return integer(whole, type, place);
}

/** The type of an operation with a floating operand. */
export function floatingResult(operator: string, left: CType, right: CType): CType {
  if (isComparison(operator)) return INT;
  return isFloating(left) && (left.floating === "double" || !isFloating(right)) ? left : right;
}

/** None unless both operands are constants. */
export function foldOperation(
  operator: string,
  left: Expression,
  right: Expression,
  place: Place,
): Expression | undefined {
  const [first, second] = [numberOf(left), numberOf(right)];
  const result = first === undefined || second === undefined ? undefined : OPERATIONS[operator]?.(first, second);
  if (result === undefined) return undefined;
  const type = floatingResult(operator, left.type, right.type);
  return typeof result === "boolean" ? integer(Number(result), INT, place) : floatingConstant(result, type, place);
}

/** For `integer operator constant`: the whole number that can take the constant's place. */
export function wholeBound(operator: string, constant: number): number | undefined {
  const isEquality = operator === "==" || operator === "!=";
  const bound = isEquality
    ? constant
    : operator === "<" || operator === ">="
      ? Math.ceil(constant)
      : Math.floor(constant);
  return Number.isSafeInteger(bound) ? bound : undefined;
}
