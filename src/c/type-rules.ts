/** The standard types, and C's rules for comparing and combining types. */

import { type DataModel, ILP32 } from "./data-model";
import { type CType, type FunctionType, type IntegerType, type PointerType, sizeOf, type VoidType } from "./types";

export const VOID: VoidType = { kind: "void" };
export const BOOL = integerType("bool", false, ILP32);
export const CHAR: IntegerType = { kind: "integer", rank: "char", signed: true, plain: true };
export const INT = integerType("int", true, ILP32);
export const UNSIGNED = integerType("int", false, ILP32);
/** For values only. As a member of a struct, a `long long` is aligned as its data model says. */
export const LONG_LONG = integerType("long long", true, ILP32);
export const UNSIGNED_LONG_LONG = integerType("long long", false, ILP32);

const RANKS = { bool: 0, char: 1, short: 2, int: 3, long: 4, "long long": 5 } as const;

export interface Qualifiers {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
}

export function integerType(rank: IntegerType["rank"], signed: boolean, { wordSize }: DataModel): IntegerType {
  const isLp64 = wordSize === 8 && (rank === "long" || rank === "long long");
  return isLp64 ? { kind: "integer", rank, signed, isLp64 } : { kind: "integer", rank, signed };
}

export function pointerTo(target: CType, { wordSize }: DataModel): PointerType {
  return wordSize === 8 ? { kind: "pointer", target, isLp64: true } : { kind: "pointer", target };
}

/** The plain integer type of the same rank. */
function withSign({ rank, isLp64 }: IntegerType, signed: boolean): IntegerType {
  return isLp64 ? { kind: "integer", rank, signed, isLp64 } : { kind: "integer", rank, signed };
}

export function isScalar(type: CType): type is IntegerType | PointerType {
  return type.kind === "integer" || type.kind === "pointer";
}

export function isComplete(type: CType): boolean {
  if (type.kind === "array") return type.length !== undefined || type.sizeVariable !== undefined;
  return type.kind === "record" ? type.record.members !== undefined : isScalar(type);
}

export function isVariableLength(type: CType): boolean {
  return type.kind === "array" && type.sizeVariable !== undefined;
}

/** Adds qualifiers. Those of an array belong to its elements. */
export function qualify(type: CType, { isConst, isVolatile }: Qualifiers): CType {
  if ((!isConst && !isVolatile) || type.kind === "function") return type;
  if (type.kind === "array") return { ...type, element: qualify(type.element, { isConst, isVolatile }) };
  return { ...type, isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
}

export function unqualified<Type extends CType>(type: Type): Type {
  return type.isConst || type.isVolatile ? { ...type, isConst: false, isVolatile: false } : type;
}

/** The integer promotions. */
export function promoted(type: IntegerType): IntegerType {
  if (RANKS[type.rank] < RANKS.int) return INT;
  return type.enumeration ? withSign(type, type.signed) : unqualified(type);
}

/** The usual arithmetic conversions, of two promoted types. */
export function commonType(left: IntegerType, right: IntegerType): IntegerType {
  const [high, low] = RANKS[left.rank] >= RANKS[right.rank] ? [left, right] : [right, left];
  return high.signed && !low.signed && sizeOf(high) === sizeOf(low) ? withSign(high, false) : high;
}

export function compatible(left: CType, right: CType): boolean {
  return !left.isConst === !right.isConst && !left.isVolatile === !right.isVolatile && alike(left, right);
}

/** Whether two types are compatible but for their outermost qualifiers. */
export function alike(left: CType, right: CType): boolean {
  if (left === right) return true;
  switch (left.kind) {
    case "void":
      return right.kind === "void";
    case "integer":
      if (right.kind !== "integer" || left.rank !== right.rank || left.signed !== right.signed) return false;
      if (left.enumeration && right.enumeration) return left.enumeration === right.enumeration;
      return !left.plain === !right.plain && left.floating === right.floating;
    case "pointer":
      return right.kind === "pointer" && compatible(left.target, right.target);
    case "array":
      if (right.kind !== "array" || !compatible(left.element, right.element)) return false;
      return left.length === undefined || right.length === undefined || left.length === right.length;
    case "record":
      return right.kind === "record" && left.record === right.record;
    case "function":
      return right.kind === "function" && alike(left.result, right.result) && parametersAgree(left, right);
  }
}

function parametersAgree(left: FunctionType, right: FunctionType): boolean {
  const [ours, theirs] = [left.parameters, right.parameters];
  if (ours && theirs) {
    if (ours.length !== theirs.length || left.variadic !== right.variadic) return false;
    return ours.every((parameter, index) => alike(parameter, theirs[index] ?? VOID));
  }
  // A call without a prototype promotes its arguments, so it cannot pass anything narrower than an int.
  const isNarrow = (type: CType): boolean => type.kind === "integer" && RANKS[type.rank] < RANKS.int;
  return !left.variadic && !right.variadic && !(ours ?? theirs ?? []).some(isNarrow);
}

/** Of two compatible types, the one that says more. */
export function composite<Type extends CType>(earlier: Type, later: Type): Type {
  if (later.kind === "function") return later.parameters ? later : earlier;
  return later.kind === "array" && later.length === undefined ? earlier : later;
}
