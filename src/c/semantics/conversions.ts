import { fits } from "../integers";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { alike, INT, isComplete, isScalar, pointerTo, promoted, unqualified } from "../type-rules";
import { type CType, type IntegerType, type PointerType, sizeOf } from "../types";
import { foldConversion, isFloating } from "./floating";
import { baseOf, type Checker, integer, isNullPointer, quoted } from "./nodes";

/** An expression as an operand: arrays and functions decay to pointers. */
export function valueOf(checker: Checker, expression: Expression): Expression {
  const { type, place } = expression;
  if (type.kind === "array") return addressNode(checker, expression, pointerTo(type.element, checker.model), place);
  if (type.kind === "function") return addressNode(checker, expression, pointerTo(type, checker.model), place);
  if (type.kind === "record" && !isComplete(type))
    checker.reporter.fail(place, `invalid use of undefined type ${quoted(type)}`);
  return expression;
}

export function addressNode(checker: Checker, operand: Expression, type: PointerType, place: Place): Expression {
  const base = baseOf(operand);
  if ((base.kind === "variable" || base.kind === "literal") && !checker.inDebugger) base.variable.addressTaken = true;
  if (base.kind === "dereference" && base.pointer.kind === "integer") {
    // The classic `offsetof`, `&((T *) 0)->member`, is a constant.
    let address = base.pointer.value;
    for (let part = operand; part.kind === "member"; part = part.record) address += BigInt(part.member.offset);
    return integer(address, type, place);
  }
  if (operand.kind === "dereference" && (operand.type.kind === "function" || operand.type.kind === "void")) {
    return operand.pointer.kind === "address" ? operand.pointer : castNode(operand.pointer, type, place);
  }
  return { kind: "address", place, type, operand };
}

/** A conversion that is known to be allowed. Its result is never an lvalue. */
export function castNode(operand: Expression, type: CType, place: Place): Expression {
  if (operand.kind !== "integer" || type.kind === "void") return { kind: "cast", place, type, operand };
  return integer(operand.value, type, place);
}

/** As `castNode`, but adds no node where nothing changes. */
export function convert(operand: Expression, to: CType): Expression {
  const from = operand.type;
  const same =
    (from.kind === "integer" && to.kind === "integer" && from.rank === to.rank && from.signed === to.signed) ||
    (from.kind === "pointer" && to.kind === "pointer" && from.target === to.target) ||
    (from.kind === to.kind && !isScalar(to));
  return same ? operand : castNode(operand, unqualified(to), operand.place);
}

/** The type of an integer operand after promotion, which for a bit-field depends on its width. */
export function promotedType(operand: Expression, type: IntegerType): IntegerType {
  let source = operand;
  while (source.kind === "comma") source = source.right;
  if (source.kind === "assign" || source.kind === "update") source = source.target;
  const width = source.kind === "member" ? source.member.bits?.width : undefined;
  if (width === undefined || width > 32) return promoted(type);
  return width < 32 || type.signed ? INT : { ...INT, signed: false };
}

/** The default argument promotions. */
export function promote(checker: Checker, expression: Expression): Expression {
  const operand = nonVoid(checker, expression);
  if (isFloating(operand.type)) return checker.unsupportedFloat(INT, operand.place);
  return operand.type.kind === "integer" ? convert(operand, promotedType(operand, operand.type)) : operand;
}

export function nonVoid(checker: Checker, expression: Expression): Expression {
  if (expression.type.kind === "void")
    checker.reporter.fail(expression.place, "void value not ignored as it ought to be");
  return valueOf(checker, expression);
}

/** An operand that is tested against zero. */
export function truthValue(checker: Checker, expression: Expression): Expression {
  const operand = nonVoid(checker, expression);
  if (!isScalar(operand.type))
    checker.reporter.fail(operand.place, `used ${quoted(operand.type)} where a scalar is required`);
  return operand;
}

export function explicitCast(checker: Checker, expression: Expression, type: CType, place: Place): Expression {
  const { reporter } = checker;
  if (type.kind === "void") return castNode(valueOf(checker, expression), type, place);
  const operand = nonVoid(checker, expression);
  if (type.kind === "record" && alike(type, operand.type)) return operand;
  if (!isScalar(type) || !isScalar(operand.type))
    reporter.fail(place, `cannot cast ${quoted(operand.type)} to ${quoted(type)}`);
  if (isFloating(type) || isFloating(operand.type)) return convertFloating(checker, operand, type, place);
  if (type.kind !== operand.type.kind && sizeOf(type) !== sizeOf(operand.type) && operand.kind !== "integer") {
    if (type.kind === "pointer") reporter.warn(place, "cast to pointer from integer of different size");
    else if (type.kind === "integer" && type.rank !== "bool")
      reporter.warn(place, "cast from pointer to integer of different size");
  }
  return castNode(operand, unqualified(type), place);
}

/** Converts as assignment does. `action` words the occasion, such as `passing argument 1 of 'f'`. */
export function convertImplicitly(checker: Checker, expression: Expression, to: CType, action: string): Expression {
  const { reporter } = checker;
  const operand = nonVoid(checker, expression);
  const { type: from, place } = operand;
  const allowed = isScalar(to) ? isScalar(from) : alike(from, to);
  if (allowed && (isFloating(from) || isFloating(to))) return convertFloating(checker, operand, to, place);
  const problem = allowed ? conversionWarning(operand, to) : "has an incompatible type";
  if (problem !== undefined) {
    const message = `${action} ${problem}: expected ${quoted(to)}, found ${quoted(from)}`;
    if (allowed) reporter.warn(place, message);
    else reporter.fail(place, message);
  }
  return convert(operand, to);
}

function convertFloating(checker: Checker, operand: Expression, to: CType, place: Place): Expression {
  const type = unqualified(to);
  const folded = foldConversion(operand, type, place);
  return folded ?? (alike(operand.type, type) ? castNode(operand, type, place) : checker.unsupportedFloat(type, place));
}

/** Why gcc would warn of an implicit conversion. */
function conversionWarning(operand: Expression, to: CType): string | undefined {
  const from = operand.type;
  if (to.kind === "integer") {
    if (to.rank === "bool") return undefined;
    if (from.kind === "pointer") return "makes an integer from a pointer without a cast";
    if (operand.kind !== "integer" || fits(operand.value, to) || fits(operand.value, { ...to, signed: !to.signed }))
      return undefined;
    return `changes the value ${operand.value}, which does not fit`;
  }
  if (to.kind !== "pointer" || isNullPointer(operand)) return undefined;
  if (from.kind !== "pointer") return "makes a pointer from an integer without a cast";
  if (!targetsAgree(from.target, to.target)) return "uses an incompatible pointer type";
  if (from.target.isConst && !to.target.isConst) return "discards the 'const' qualifier";
  return from.target.isVolatile && !to.target.isVolatile ? "discards the 'volatile' qualifier" : undefined;
}

/** gcc is silent by default when the targets differ only in sign, or in the qualifiers of an array's elements. */
function targetsAgree(from: CType, to: CType): boolean {
  if (from.kind === "integer" && to.kind === "integer") return from.rank === to.rank;
  if (from.kind === "array" && to.kind === "array") {
    return alike({ ...from, element: to.element }, to) && targetsAgree(from.element, to.element);
  }
  return from.kind === "void" || to.kind === "void" || alike(from, to);
}
