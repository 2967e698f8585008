/** Expressions of scalar type, evaluated for their value, for their effects or as a test. */

import type { Place } from "../../c/source";
import type { ArithmeticOperator, Expression } from "../../c/tree";
import { sizeOf, type CType } from "../../c/types";
import { AccessUse, type Point } from "../executable";
import { checkListValue, checkLoopStep, checkLoopTest } from "../lists/lower";
import type { Builder } from "./builder";
import { lowerCall } from "./calls";
import { addressOf, asStored, inFrame, load, store } from "./locations";
import { locate, scale, shapeOf, storeRecord, strideOf } from "./objects";
import { checkOverflow } from "./overflow";
import { pointerTo } from "./pointers";
import { lowerStatementExpression } from "./statements";
import { calculate, compare, constant, convert, fromCondition, isNonzero, isSigned, isWide } from "./values";
import { literalValue, ZERO, type LoweredValue } from "./values";

export type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** Past these a value is held, which keeps the JavaScript of a long expression flat and its frames small. */
const LONGEST_TEXT = 160;
const MOST_TEMPORARIES = 4;

export function evaluate(builder: Builder, expression: Expression): LoweredValue {
  const mark = builder.top;
  const value = valueOf(builder, expression, mark);
  checkListValue(builder, expression, value);
  const isLong = value.low.length + (value.high?.length ?? 0) > LONGEST_TEXT;
  return isLong || builder.top - mark > MOST_TEMPORARIES ? builder.hold(value, mark) : value;
}

/** For a value that goes straight into an object. A loop may copy a partly written struct byte by byte. */
export function evaluateToStore(builder: Builder, expression: Expression): LoweredValue {
  const isByte =
    expression.kind === "dereference" && expression.type.kind === "integer" && sizeOf(expression.type) === 1;
  return isByte ? loadAnyBytes(builder, expression) : evaluate(builder, expression);
}

function loadAnyBytes(builder: Builder, object: Expression): LoweredValue {
  const mark = builder.top;
  return load(builder, locate(builder, object), shapeOf(object), object.place, mark, AccessUse.read);
}

export function discard(builder: Builder, expression: Expression): void {
  const mark = builder.top;
  if (expression.kind === "assign") assign(builder, expression, false);
  else if (expression.kind === "update") update(builder, expression, false);
  else if (expression.type.kind === "record" || expression.type.kind === "array") locate(builder, expression);
  // `(void) name` only says that the variable is not used.
  else if (expression.kind === "variable") loadAnyBytes(builder, expression);
  else evaluate(builder, expression);
  builder.top = mark;
}

/** Jumps to `target` if the truth of the test is `when`. */
export function branch(builder: Builder, test: Expression, when: boolean, target: Point): void {
  if (test.kind === "unary" && test.operator === "!") {
    branch(builder, test.operand, !when, target);
  } else if (test.kind === "logical") {
    const decisive = test.operator === "||";
    const decided = decisive === when ? target : builder.newLabel();
    branch(builder, test.left, decisive, decided);
    branch(builder, test.right, when, target);
    if (decided !== target) builder.place(decided);
  } else if (test.kind === "integer") {
    if ((test.value !== 0n) === when) builder.jump(target);
  } else {
    const mark = builder.top;
    const condition = conditionOf(builder, test);
    builder.jump(target, when ? condition : `!${condition}`);
    builder.top = mark;
  }
}

/** The value that `lowerArm` gives for the arm that the test picks. */
export function choose(
  builder: Builder,
  expression: Of<"conditional">,
  lowerArm: (arm: Expression) => LoweredValue,
): LoweredValue {
  const result = builder.hold(constant(0n, expression.type));
  const mark = builder.top;
  const end = builder.newLabel();
  let rest: Expression = expression;
  for (; rest.kind === "conditional"; rest = rest.otherwise) {
    const otherwise = builder.newLabel();
    branch(builder, rest.test, false, otherwise);
    builder.move(result, lowerArm(rest.then));
    builder.top = mark;
    builder.jump(end);
    builder.place(otherwise);
  }
  builder.move(result, lowerArm(rest));
  builder.top = mark;
  builder.place(end);
  return result;
}

function valueOf(builder: Builder, expression: Expression, mark: number): LoweredValue {
  const { type, place } = expression;
  switch (expression.kind) {
    case "integer":
      return constant(expression.value, type);
    case "string":
    case "variable":
    case "function":
    case "dereference":
    case "member":
    case "literal": {
      const location = locate(builder, expression);
      if (type.kind !== "integer" && type.kind !== "pointer") return { low: addressOf(location) };
      return load(builder, location, shapeOf(expression), place, mark);
    }
    case "address":
      return pointerTo(builder, locate(builder, expression.operand, "address"));
    case "unary":
      if (expression.operator === "!") return fromCondition(`!${conditionOf(builder, expression.operand)}`);
      return expression.operator === "-"
        ? operate(builder, "-", constant(0n, type), evaluate(builder, expression.operand), type, place)
        : calculate("^", constant(-1n, type), evaluate(builder, expression.operand), type);
    case "arithmetic":
    case "offset": {
      const left = evaluate(builder, expression.left);
      return operate(builder, expression.operator, left, evaluate(builder, expression.right), type, place);
    }
    case "distance": {
      const bytes = calculate("-", evaluate(builder, expression.left), evaluate(builder, expression.right), type);
      const count = calculate("/", bytes, { low: strideOf(builder, expression.left.type, place) }, type);
      return isWide(type) ? builder.hold(count, mark) : count;
    }
    case "comparison":
      return fromCondition(conditionOf(builder, expression));
    case "logical":
      return truthOf(builder, expression);
    case "comma":
      discard(builder, expression.left);
      return evaluateOrDiscard(builder, expression.right, type);
    case "conditional":
      return choose(builder, expression, (arm) => evaluateOrDiscard(builder, arm, type));
    case "assign":
      return assign(builder, expression, true);
    case "update":
      return update(builder, expression, true);
    case "cast":
      return convert(evaluateOrDiscard(builder, expression.operand, type), expression.operand.type, type);
    case "call":
      return lowerCall(builder, expression);
    case "statements":
      return lowerStatementExpression(builder, expression, (last) => evaluateOrDiscard(builder, last, type));
    case "variadic-arguments":
      return pointerTo(builder, inFrame("b", builder.subject.frame.parameterBytes));
  }
}

function evaluateOrDiscard(builder: Builder, expression: Expression, wanted: CType): LoweredValue {
  if (wanted.kind !== "void") return evaluate(builder, expression);
  discard(builder, expression);
  return ZERO;
}

function conditionOf(builder: Builder, test: Expression): string {
  if (test.kind !== "comparison") return isNonzero(evaluate(builder, test));
  checkLoopTest(builder, test);
  const left = evaluate(builder, test.left);
  return compare(test.operator, left, evaluate(builder, test.right), test.left.type);
}

function truthOf(builder: Builder, test: Expression): LoweredValue {
  const result = builder.hold(ZERO);
  const end = builder.newLabel();
  branch(builder, test, false, end);
  builder.move(result, { low: "1" });
  builder.place(end);
  return result;
}

function operate(
  builder: Builder,
  operator: ArithmeticOperator,
  left: LoweredValue,
  right: LoweredValue,
  type: CType,
  place: Place,
): LoweredValue {
  if (type.kind === "pointer") {
    const stride = strideOf(builder, type, place);
    const bytes = isWide(type) ? calculate("*", right, { low: stride }, type) : { low: scale(right.low, stride) };
    return calculate(operator, left, bytes, type);
  }
  checkOverflow(builder, operator, left, right, type, place);
  if (operator !== "/" && operator !== "%") return calculate(operator, left, right, type);
  const isSafe = (literalValue(right.low) ?? 0) > 0;
  const divisor = isSafe ? right : builder.hold(right);
  if (!isSafe) {
    // The processor also refuses a quotient that does not fit. A 64-bit division is done in software, and wraps.
    const overflows = isSigned(type) && !isWide(type) ? `||${divisor.low}===-1&&${left.low}===${-(2 ** 31)}` : "";
    const site = builder.site("access", place);
    builder.faultIf(`!${isNonzero(divisor)}${overflows}`, { kind: "division" }, site, `x=${divisor.low};`);
  }
  const result = calculate(operator, left, divisor, type);
  return isWide(type) ? builder.hold(result) : result;
}

function assign(builder: Builder, expression: Of<"assign">, isUsed: boolean): LoweredValue {
  const { target, value, type, place } = expression;
  checkLoopStep(builder, expression);
  const location = locate(builder, target);
  if (type.kind === "record") {
    storeRecord(builder, location, value, place);
    return { low: addressOf(location) };
  }
  const computed = evaluateToStore(builder, value);
  const stored = isUsed ? builder.hold(computed) : computed;
  store(builder, location, shapeOf(target), stored, place);
  return asStored(stored, shapeOf(target));
}

/** As with gcc, the right side is evaluated before the target is loaded. */
function update(builder: Builder, expression: Of<"update">, isUsed: boolean): LoweredValue {
  const { target, operandType, yieldsOld, place } = expression;
  const shape = shapeOf(target);
  const right = evaluate(builder, expression.value);
  const location = locate(builder, target);
  // `&=` is a way to clear the bits of a new word, one after the other.
  const use = expression.operator === "&" ? AccessUse.read : AccessUse.needsValue;
  const loaded = load(builder, location, shape, place, builder.top, use);
  const old = isUsed && yieldsOld ? builder.hold(loaded) : loaded;
  const left = convert(old, target.type, operandType);
  const result = operate(builder, expression.operator, left, right, operandType, place);
  const computed = convert(result, operandType, target.type);
  const stored = isUsed && !yieldsOld ? builder.hold(computed) : computed;
  store(builder, location, shape, stored, place);
  return yieldsOld ? old : asStored(stored, shape);
}
