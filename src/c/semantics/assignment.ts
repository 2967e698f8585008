import type { Place } from "../source";
import type { ArithmeticOperator, Expression } from "../tree";
import { INT, isScalar, unqualified } from "../type-rules";
import type { CType, RecordLayout } from "../types";
import { convert, convertImplicitly, nonVoid } from "./conversions";
import { isFloating } from "./floating";
import { assignNode, type Checker, integer, isLvalue, quoted } from "./nodes";
import { integerOperation, invalidOperands, strideOf } from "./operators";

export function assign(checker: Checker, target: Expression, value: Expression, place: Place): Expression {
  checkModifiable(checker, target, "assignment", place);
  return assignNode(target, convertImplicitly(checker, value, target.type, "assignment"), place);
}

/** `target operator= operand` */
export function compoundAssign(
  checker: Checker,
  operator: ArithmeticOperator,
  target: Expression,
  operand: Expression,
  place: Place,
): Expression {
  checkModifiable(checker, target, "assignment", place);
  return update(checker, operator, target, nonVoid(checker, operand), false, place);
}

/** `++` or `--` */
export function step(
  checker: Checker,
  operator: string,
  target: Expression,
  yieldsOld: boolean,
  place: Place,
): Expression {
  const action = operator === "++" ? "increment" : "decrement";
  checkModifiable(checker, target, action, place);
  if (!isScalar(target.type)) checker.reporter.fail(place, `invalid ${action} of ${quoted(target.type)}`);
  return update(checker, operator === "++" ? "+" : "-", target, integer(1, INT, place), yieldsOld, place);
}

function update(
  checker: Checker,
  operator: ArithmeticOperator,
  target: Expression,
  operand: Expression,
  yieldsOld: boolean,
  place: Place,
): Expression {
  const type = unqualified(target.type);
  if (isFloating(type) || isFloating(operand.type)) return checker.unsupportedFloat(type, place);
  const common = { kind: "update", place, type, operator, target, yieldsOld } as const;
  if (type.kind === "pointer" && operand.type.kind === "integer" && (operator === "+" || operator === "-")) {
    strideOf(checker, type, place);
    return { ...common, value: convert(operand, checker.model.differenceType), operandType: type };
  }
  const operation = integerOperation(checker, operator, target, operand, place);
  if (!operation) return invalidOperands(checker, operator, target, operand, place);
  return { ...common, value: operation.operand, operandType: operation.type };
}

function checkModifiable(checker: Checker, target: Expression, action: string, place: Place): void {
  const { reporter } = checker;
  if (!isLvalue(target) || target.type.kind === "function")
    reporter.fail(place, `${action} needs an lvalue, such as a variable`);
  if (target.type.kind === "array") reporter.fail(place, `${action} of an array; copy its elements instead`);
  nonVoid(checker, target);
  if (!holdsConst(target.type, new Set())) return;
  if (target.kind === "variable" && target.type.isConst)
    reporter.error(place, `${action} of read-only variable '${target.variable.name}'`);
  else reporter.error(place, `${action} of a read-only location of type ${quoted(target.type)}`);
}

function holdsConst(type: CType, seen: Set<RecordLayout>): boolean {
  if (type.isConst) return true;
  if (type.kind === "array") return holdsConst(type.element, seen);
  if (type.kind !== "record" || seen.has(type.record)) return false;
  seen.add(type.record);
  return type.record.members?.some((member) => holdsConst(member.type, seen)) ?? false;
}
