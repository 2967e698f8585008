/** Makes and inspects the simplest nodes of the tree. */

import type { DataModel } from "../data-model";
import { wrap } from "../integers";
import type { Reporter } from "../reporter";
import type { Place } from "../source";
import type { Expression, FunctionSymbol, Variable } from "../tree";
import { typeName } from "../type-names";
import { type CType, sizeOf } from "../types";

/** What the type checker needs of the parser. */
export interface Checker {
  readonly reporter: Reporter;
  readonly model: DataModel;
  /** Set for a debugger's expression, which must leave the program as it is. */
  readonly inDebugger: boolean;
  /** Names whose declarations were faulty. Their uses are not reported again. */
  readonly poisoned: Set<string>;
  /** Warns, unless the code is an operand of `sizeof` or lies in a branch that a constant rules out. */
  warnIfEvaluated(place: Place, message: string): void;
  /** Floating point that would have to run. In a kernel it is an error only if it is reached. */
  unsupportedFloat(type: CType, place: Place): Expression;
  /** Notes a call of a function that may lack a declaration. */
  noteCall(symbol: FunctionSymbol, args: readonly Expression[], place: Place): void;
}

export function integer(value: bigint | number, type: CType, place: Place): Expression {
  return { kind: "integer", place, type, value: wrap(BigInt(value), type) };
}

export function variableNode(variable: Variable, place: Place): Expression {
  return { kind: "variable", place, type: variable.type, variable };
}

export function assignNode(target: Expression, value: Expression, place: Place): Expression {
  return { kind: "assign", place, type: target.type, target, value };
}

export function commaNode(left: Expression, right: Expression, place: Place): Expression {
  return { kind: "comma", place, type: right.type, operator: ",", left, right };
}

/** The value of `sizeof`, which for a variable-length array is known only at run time. */
export function sizeNode({ sizeType }: DataModel, type: CType, place: Place): Expression {
  if (type.kind === "array" && type.sizeVariable) {
    return { kind: "cast", place, type: sizeType, operand: variableNode(type.sizeVariable, place) };
  }
  return integer(sizeOf(type), sizeType, place);
}

export function newVariable(name: string, type: CType, storage: Variable["storage"], place: Place): Variable {
  return { kind: "variable", name, type, place, storage, addressTaken: false, defined: false };
}

export function hiddenVariable(type: CType, storage: Variable["storage"], place: Place): Variable {
  return { ...newVariable("", type, storage, place), defined: storage === "static" };
}

/** What a chain of `.member` starts from. */
export function baseOf(expression: Expression): Expression {
  let base = expression;
  while (base.kind === "member") base = base.record;
  return base;
}

export function isLvalue(expression: Expression): boolean {
  const { kind } = baseOf(expression);
  return kind === "variable" || kind === "dereference" || kind === "string" || kind === "literal";
}

export function isNullPointer(expression: Expression): boolean {
  if (expression.kind !== "integer" || expression.value !== 0n) return false;
  const { type } = expression;
  return type.kind !== "pointer" || (type.target.kind === "void" && !type.target.isConst);
}

/** For messages. */
export function quoted(type: CType): string {
  return `'${typeName(type)}'`;
}
