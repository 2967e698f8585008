/** Types the unary, binary and conditional operators, and folds those whose operands are constants. */

import { calculate, compare, isArithmetic, isComparison, wrap } from "../integers";
import type { Place } from "../source";
import type { ArithmeticOperator, ComparisonOperator, Expression } from "../tree";
import {
  alike,
  commonType,
  composite,
  INT,
  isComplete,
  isScalar,
  isVariableLength,
  LONG_LONG,
  pointerTo,
  qualify,
  unqualified,
  VOID,
} from "../type-rules";
import { type CType, type IntegerType, type PointerType, sizeOf } from "../types";
import { castNode, convert, explicitCast, nonVoid, promotedType, truthValue, valueOf } from "./conversions";
import { floatingResult, foldOperation, isFloating, numberOf, wholeBound } from "./floating";
import { type Checker, commaNode, integer, isNullPointer, quoted } from "./nodes";

export function unary(
  checker: Checker,
  operator: "+" | "-" | "~" | "!",
  expression: Expression,
  place: Place,
): Expression {
  if (operator === "!") {
    const operand = truthValue(checker, expression);
    if (operand.kind === "integer") return integer(Number(operand.value === 0n), INT, place);
    return { kind: "unary", place, type: INT, operator, operand };
  }
  const value = nonVoid(checker, expression);
  if (value.type.kind !== "integer") {
    return checker.reporter.fail(place, `invalid operand to unary ${operator} (have ${quoted(value.type)})`);
  }
  if (isFloating(value.type) && operator !== "~") {
    return operator === "+" ? value : binary(checker, "*", value, integer(-1, INT, place), place);
  }
  const type = promotedType(value, value.type);
  if (operator === "+") return castNode(value, type, place);
  const operand = convert(value, type);
  if (operand.kind === "integer") return integer(operator === "-" ? -operand.value : ~operand.value, type, place);
  return { kind: "unary", place, type, operator, operand };
}

export function binary(
  checker: Checker,
  operator: string,
  first: Expression,
  second: Expression,
  place: Place,
): Expression {
  if (operator === "&&" || operator === "||") {
    return logical(operator, truthValue(checker, first), truthValue(checker, second), place);
  }
  const [left, right] = [nonVoid(checker, first), nonVoid(checker, second)];
  if (isFloating(left.type) || isFloating(right.type)) return floatingBinary(checker, operator, left, right, place);
  const result = isComparison(operator)
    ? comparison(checker, operator, left, right, place)
    : isArithmetic(operator) &&
      (arithmetic(checker, operator, left, right, place) ?? pointerArithmetic(checker, operator, left, right, place));
  return result || invalidOperands(checker, operator, left, right, place);
}

function floatingBinary(
  checker: Checker,
  operator: string,
  left: Expression,
  right: Expression,
  place: Place,
): Expression {
  if (left.type.kind !== "integer" || right.type.kind !== "integer" || /^(?:[%&|^]|<<|>>)$/.test(operator)) {
    return invalidOperands(checker, operator, left, right, place);
  }
  const folded = foldOperation(operator, left, right, place);
  if (folded) return folded;
  const constant = isComparison(operator) && !isFloating(left.type) ? numberOf(right) : undefined;
  const bound = constant === undefined ? undefined : wholeBound(operator, constant);
  if (bound !== undefined) return binary(checker, operator, left, integer(bound, LONG_LONG, right.place), place);
  return checker.unsupportedFloat(floatingResult(operator, left.type, right.type), place);
}

export function invalidOperands(
  checker: Checker,
  operator: string,
  left: Expression,
  right: Expression,
  place: Place,
): never {
  return checker.reporter.fail(
    place,
    `invalid operands to binary ${operator} (have ${quoted(left.type)} and ${quoted(right.type)})`,
  );
}

function logical(operator: "&&" | "||", left: Expression, right: Expression, place: Place): Expression {
  if (left.kind === "integer") {
    if ((left.value !== 0n) === (operator === "||")) return integer(Number(operator === "||"), INT, place);
    if (right.kind === "integer") return integer(Number(right.value !== 0n), INT, place);
  }
  return { kind: "logical", place, type: INT, operator, left, right };
}

/** The type in which two integers are combined. */
function balancedType(left: Expression, right: Expression): IntegerType | undefined {
  if (left.type.kind !== "integer" || right.type.kind !== "integer") return undefined;
  return commonType(promotedType(left, left.type), promotedType(right, right.type));
}

/** The type in which an operator works on two integers, and its right operand as the tree wants it. */
export function integerOperation(
  checker: Checker,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  place: Place,
): { type: IntegerType; operand: Expression } | undefined {
  const isShift = operator === "<<" || operator === ">>";
  const type = right.type.kind === "integer" ? balancedType(left, isShift ? left : right) : undefined;
  if (!type) return undefined;
  if (right.kind === "integer" && right.value === 0n && (operator === "/" || operator === "%")) {
    checker.warnIfEvaluated(place, "division by zero");
  }
  if (right.kind === "integer" && isShift && (right.value < 0n || right.value >= 8 * sizeOf(type))) {
    checker.warnIfEvaluated(place, `shift count ${right.value} is out of range for ${quoted(type)}`);
  }
  return { type, operand: convert(right, isShift ? INT : type) };
}

function arithmetic(
  checker: Checker,
  operator: ArithmeticOperator,
  first: Expression,
  second: Expression,
  place: Place,
): Expression | undefined {
  const operation = integerOperation(checker, operator, first, second, place);
  if (!operation) return undefined;
  const { type, operand: right } = operation;
  const left = convert(first, type);
  const value =
    left.kind === "integer" && right.kind === "integer" ? calculate(operator, left.value, right.value) : undefined;
  return value === undefined ? { kind: "arithmetic", place, type, operator, left, right } : integer(value, type, place);
}

function pointerArithmetic(
  checker: Checker,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  place: Place,
): Expression | undefined {
  if (operator === "+" && left.type.kind === "integer" && right.type.kind === "pointer")
    return pointerArithmetic(checker, operator, right, left, place);
  if ((operator !== "+" && operator !== "-") || left.type.kind !== "pointer") return undefined;
  const { differenceType } = checker.model;
  const stride = strideOf(checker, left.type, place);
  if (right.type.kind === "integer") {
    const [type, count] = [unqualified(left.type), convert(right, differenceType)];
    if (left.kind !== "integer" || count.kind !== "integer" || stride === undefined) {
      return { kind: "offset", place, type, operator, left, right: count };
    }
    return integer(left.value + (operator === "+" ? stride : -stride) * count.value, type, place);
  }
  if (operator === "+" || right.type.kind !== "pointer" || !alike(left.type.target, right.type.target))
    return undefined;
  if (stride === 0n) checker.reporter.fail(place, "arithmetic on a pointer to an empty aggregate");
  if (left.kind === "integer" && right.kind === "integer" && stride) {
    return integer(wrap(left.value - right.value, differenceType) / stride, differenceType, place);
  }
  return { kind: "distance", place, type: differenceType, operator, left, right };
}

/** The size of what a pointer steps over, or none if that is a variable-length array. */
export function strideOf(checker: Checker, { target }: PointerType, place: Place): bigint | undefined {
  if ((target.kind === "record" || target.kind === "array") && !isComplete(target)) {
    checker.reporter.fail(place, `arithmetic on a pointer to the incomplete type ${quoted(target)}`);
  }
  return isVariableLength(target) ? undefined : BigInt(sizeOf(target));
}

function comparison(
  checker: Checker,
  operator: ComparisonOperator,
  first: Expression,
  second: Expression,
  place: Place,
): Expression | undefined {
  const type = balancedType(first, second) ?? commonPointer(checker, "comparison", first, second, place);
  if (!type) return undefined;
  const [left, right] = [convert(first, type), convert(second, type)];
  if (left.kind === "integer" && right.kind === "integer") {
    return integer(Number(compare(operator, left.value, right.value)), INT, place);
  }
  return { kind: "comparison", place, type: INT, operator, left, right };
}

/** The type in which a pointer meets another scalar. */
function commonPointer(
  checker: Checker,
  occasion: string,
  left: Expression,
  right: Expression,
  place: Place,
): CType | undefined {
  const [first, second] = [left.type, right.type];
  if (!isScalar(first) || !isScalar(second)) return undefined;
  if (first.kind === "pointer" && isNullPointer(right)) return first;
  if (second.kind === "pointer" && isNullPointer(left)) return second;
  if (first.kind !== "pointer" || second.kind !== "pointer") {
    checker.reporter.warn(place, `${occasion} between pointer and integer`);
    return first.kind === "pointer" ? first : second;
  }
  const hasVoid = first.target.kind === "void" || second.target.kind === "void";
  const agree = alike(first.target, second.target);
  if (!hasVoid && !agree) {
    checker.reporter.warn(
      place,
      `${occasion} of distinct pointer types ${quoted(first)} and ${quoted(second)} lacks a cast`,
    );
  }
  return pointerTo(
    qualify(qualify(agree ? composite(first.target, second.target) : VOID, first.target), second.target),
    checker.model,
  );
}

export function conditional(
  checker: Checker,
  test: Expression,
  first: Expression,
  second: Expression,
  place: Place,
): Expression {
  const [left, right] = [valueOf(checker, first), valueOf(checker, second)];
  if (isFloating(left.type) || isFloating(right.type)) {
    const type = floatingResult("?", left.type, right.type);
    if (test.kind !== "integer") return checker.unsupportedFloat(type, place);
    return explicitCast(checker, test.value === 0n ? right : left, type, place);
  }
  const common =
    left.type.kind === "void" || right.type.kind === "void"
      ? VOID
      : (balancedType(left, right) ?? commonPointer(checker, "choice", left, right, place));
  if (!common && !alike(left.type, right.type)) {
    checker.reporter.fail(
      place,
      `type mismatch in conditional expression (${quoted(left.type)} and ${quoted(right.type)})`,
    );
  }
  const type = unqualified(common ?? left.type);
  if (test.kind === "integer") {
    const chosen = test.value === 0n ? right : left;
    return type.kind === "record" ? commaNode(test, chosen, place) : castNode(chosen, type, place);
  }
  return { kind: "conditional", place, type, test, then: convert(left, type), otherwise: convert(right, type) };
}
