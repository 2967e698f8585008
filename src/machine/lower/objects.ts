/** Expressions that stand for an object in memory: lvalues, and every struct, union or array. */

import type { Place } from "../../c/source";
import type { Expression, Initializer, Variable } from "../../c/tree";
import { alignmentOf, sizeOf, type CType } from "../../c/types";
import { checkEntryUse } from "../lists/lower";
import type { Builder } from "./builder";
import { lowerCall } from "./calls";
import { choose, discard, evaluate, evaluateToStore, type Of } from "./expressions";
import { beginLife, frameOffset, openStack } from "./lifetimes";
import {
  addressOf,
  atPointer,
  atTrustedPointer,
  beyond,
  clear,
  copy,
  inFrame,
  load,
  locateVariable,
  moved,
  store,
  within,
  type Location,
  type Shape,
} from "./locations";
import { targetOf } from "./pointers";
import { lowerStatementExpression } from "./statements";
import { literal, literalValue } from "./values";

/** The address of the element one past an array's end may be taken, but that element may not be accessed. */
type Purpose = "access" | "address";

export function locate(builder: Builder, expression: Expression, purpose: Purpose = "access"): Location {
  const { statics, frame } = builder.subject;
  switch (expression.kind) {
    case "variable":
      return locateVariable(builder, expression.variable);
    case "string":
      return atPointer(literal(statics.addressOfBytes(expression.bytes, expression.place)));
    case "function":
      return atPointer(literal(statics.addressOf(expression.function) ?? 0));
    case "dereference":
      return locateTarget(builder, expression, purpose);
    case "member": {
      const record = locate(builder, expression.record, purpose);
      checkEntryUse(builder, expression, record);
      return moved(record, expression.member.offset);
    }
    case "literal":
      initialize(builder, expression.variable, expression.initializer, expression.place);
      return locateVariable(builder, expression.variable);
    case "assign": {
      const target = locate(builder, expression.target);
      storeRecord(builder, target, expression.value, expression.place);
      return target;
    }
    case "comma":
      discard(builder, expression.left);
      return locate(builder, expression.right);
    case "conditional":
      return atTrustedPointer(choose(builder, expression, (arm) => ({ low: addressOf(locate(builder, arm)) })).low);
    case "statements":
      return atTrustedPointer(
        lowerStatementExpression(builder, expression, (last) => ({ low: addressOf(locate(builder, last)) })).low,
      );
    default: {
      const place = inFrame("b", frame.reserve(sizeOf(expression.type), alignmentOf(expression.type)));
      if (purpose === "address") openStack(builder, frameOffset("b", place.offset), sizeOf(expression.type));
      if (expression.kind === "call") lowerCall(builder, expression, place);
      else store(builder, place, { type: expression.type }, evaluate(builder, expression), expression.place);
      return place;
    }
  }
}

export function shapeOf(expression: Expression): Shape {
  return { type: expression.type, bits: expression.kind === "member" ? expression.member.bits : undefined };
}

/** A function writes its result only as it returns, so it can write straight to the target. */
export function storeRecord(builder: Builder, target: Location, value: Expression, place: Place): void {
  if (value.kind === "call") lowerCall(builder, value, target);
  else copy(builder, target, locate(builder, value), sizeOf(value.type), place);
}

export function initialize(builder: Builder, variable: Variable, initializer: Initializer, place: Place): void {
  const location = locateVariable(builder, variable);
  const size = sizeOf(variable.type);
  const [first] = initializer;
  beginLife(builder, variable, true);
  const isCovered = first?.kind === "value" && first.slot.bits === undefined && sizeOf(first.slot.type) === size;
  if (!isCovered) clear(builder, location, size, place);
  for (const part of initializer) {
    const mark = builder.top;
    if (part.kind === "bytes") {
      const source = atPointer(literal(builder.subject.statics.addressOfBytes(part.bytes, place)));
      copy(builder, moved(location, part.offset), source, Math.min(part.bytes.length, size - part.offset), place);
    } else if (part.slot.type.kind === "record") {
      storeRecord(builder, moved(location, part.slot.offset), part.value, place);
    } else {
      store(builder, moved(location, part.slot.offset), part.slot, evaluateToStore(builder, part.value), place);
    }
    builder.top = mark;
  }
}

/** The size in bytes, which for a variable-length array is known only at run time. */
export function sizeText(builder: Builder, type: CType, place: Place): string {
  const variable = type.kind === "array" ? type.sizeVariable : undefined;
  if (variable === undefined) return literal(sizeOf(type));
  return load(builder, locateVariable(builder, variable), { type: variable.type }, place).low;
}

/** The size of what a pointer of this type points to. */
export function strideOf(builder: Builder, pointer: CType, place: Place): string {
  return pointer.kind === "pointer" ? sizeText(builder, pointer.target, place) : "1";
}

export function scale(count: string, stride: string): string {
  const product = (literalValue(count) ?? NaN) * (literalValue(stride) ?? NaN);
  if (Number.isSafeInteger(product)) return literal(product | 0);
  return stride === "1" ? count : `imul(${count},${stride})`;
}

function locateTarget(builder: Builder, { pointer, type, place }: Of<"dereference">, purpose: Purpose): Location {
  const indexed = pointer.kind === "offset" && pointer.operator === "+" ? pointer : undefined;
  const array = indexed?.left.kind === "address" ? indexed.left.operand : undefined;
  if (indexed === undefined || array === undefined || !hasCheckedLength(array, type)) {
    return targetOf(evaluate(builder, pointer));
  }
  const start = locate(builder, array, purpose);
  const stride = sizeText(builder, type, place);
  const size = sizeText(builder, array.type, place);
  const known = array.type.kind === "array" ? array.type.length : undefined;
  const length = known === undefined ? `(${size}/${stride}|0)` : literal(known);
  const value = evaluate(builder, indexed.right);
  const fixed = literalValue(value.low);
  if (fixed !== undefined && fixed >= 0 && fixed < (known ?? 0) && literalValue(stride) !== undefined) {
    return moved(start, fixed * sizeOf(type));
  }
  const index = builder.hold({ low: value.low }).low;
  const outside = `${index}>>>0${purpose === "access" ? ">=" : ">"}${length}`;
  const { statics, isLibrary } = builder.subject;
  if (statics.bareMetal) {
    if (purpose === "access" && !isLibrary) {
      const operands = `n,${builder.site("access", place)},${statics.arrayNames.push(nameOf(array)) - 1}`;
      builder.code(`if(${outside})n=badIndex(${operands},${index},${length})|0;`);
    }
    return beyond(start, scale(index, stride));
  }
  const hazard = { kind: "bad-index", name: nameOf(array) } as const;
  builder.faultIf(outside, hazard, builder.site("access", place), `x=${index};y=${length};`);
  return within(start, scale(index, stride));
}

/** Old code ends a struct with an array of one element or none, and allocates more. */
function hasCheckedLength(array: Expression, element: CType): boolean {
  const { type } = array;
  if (type.kind !== "array" || depthOf(type) !== depthOf(element) + 1) return false;
  if (type.length === undefined) return type.sizeVariable !== undefined;
  if (type.length !== 1 || array.kind !== "member" || array.record.type.kind !== "record") return type.length > 0;
  const { keyword, members } = array.record.type.record;
  return keyword === "struct" && members?.at(-1)?.offset !== array.member.offset;
}

function depthOf(type: CType): number {
  return type.kind === "array" ? 1 + depthOf(type.element) : 0;
}

function nameOf(array: Expression): string {
  if (array.kind === "variable") return array.variable.name;
  return array.kind === "member" ? (array.member.name ?? "") : "";
}
