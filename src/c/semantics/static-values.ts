/** Reduces the initializer of a static variable to integers and addresses. */

import { calculate, compare, wrap } from "../integers";
import type { Reporter } from "../reporter";
import type { Expression, Initializer, Slot, StaticValue } from "../tree";

import { sizeOf } from "../types";

type Address = Pick<Extract<StaticValue, { kind: "address" }>, "target" | "addend">;
type Constant = Address | bigint;

export function staticValues(initializer: Initializer, reporter: Reporter): StaticValue[] {
  return initializer.flatMap((part) => (part.kind === "bytes" ? part : valuesFor(part.slot, part.value, reporter)));
}

function valuesFor(slot: Slot, expression: Expression, reporter: Reporter): StaticValue | StaticValue[] {
  const copied = slot.type.kind === "record" ? contentsOf(expression, reporter) : undefined;
  if (copied) return copied.map((value) => moved(value, slot.offset));
  const value = slot.type.kind === "record" ? undefined : evaluate(expression);
  if (typeof value === "bigint") return { kind: "integer", slot, value };
  if (value && !slot.bits) return { kind: "address", offset: slot.offset, ...value };
  return reporter.fail(expression.place, "initializer element is not constant");
}

/** gcc lets a compound literal, or a `const` variable whose value it has seen, stand for that value. */
function contentsOf(expression: Expression, reporter: Reporter): readonly StaticValue[] | undefined {
  return expression.kind === "literal" ? staticValues(expression.initializer, reporter) : knownContents(expression);
}

function knownContents(expression: Expression): readonly StaticValue[] | undefined {
  if (expression.kind !== "variable") return undefined;
  const { type, name, initializer } = expression.variable;
  return (type.isConst && !type.isVolatile) || name === "" ? initializer : undefined;
}

/** The same part of an initializer, further on in its variable. */
export function moved<Part extends StaticValue | Initializer[number]>(part: Part, distance: number): Part {
  if ("slot" in part) return { ...part, slot: { ...part.slot, offset: part.slot.offset + distance } };
  return { ...part, offset: part.offset + distance };
}

function evaluate(expression: Expression): Constant | undefined {
  switch (expression.kind) {
    case "integer":
      return expression.value;
    case "address":
      return locate(expression.operand);
    case "variable": {
      const value = knownContents(expression)?.at(-1);
      if (value?.kind === "address") return { target: value.target, addend: value.addend };
      return value?.kind === "integer" ? value.value : undefined;
    }
    case "cast": {
      const [value, type] = [evaluate(expression.operand), expression.type];
      if (typeof value === "bigint") return wrap(value, type);
      if (value && type.kind === "integer" && type.rank === "bool") return 1n;
      return sizeOf(type) === sizeOf(expression.operand.type) ? value : undefined;
    }
    case "unary": {
      const value = evaluate(expression.operand);
      if (expression.operator === "!") return value === undefined ? undefined : BigInt(value === 0n);
      return typeof value === "bigint"
        ? wrap(expression.operator === "-" ? -value : ~value, expression.type)
        : undefined;
    }
    case "comparison": {
      const [left, right] = [evaluate(expression.left), evaluate(expression.right)];
      if (typeof left !== "bigint" || typeof right !== "bigint") return undefined;
      return BigInt(compare(expression.operator, left, right));
    }
    case "logical": {
      const left = evaluate(expression.left);
      const last =
        left !== undefined && (left === 0n) === (expression.operator === "||") ? evaluate(expression.right) : left;
      return last === undefined ? undefined : BigInt(last !== 0n);
    }
    case "conditional": {
      const test = evaluate(expression.test);
      return test === undefined ? undefined : evaluate(test === 0n ? expression.otherwise : expression.then);
    }
    case "arithmetic":
    case "offset":
    case "distance":
      return combine(expression);
    default:
      return undefined;
  }
}

function combine(node: Extract<Expression, { kind: "arithmetic" | "offset" | "distance" }>): Constant | undefined {
  const { operator, type } = node;
  const [left, right] = [evaluate(node.left), evaluate(node.right)];
  if (left === undefined || right === undefined) return undefined;
  const stride = node.left.type.kind === "pointer" ? sizeOf(node.left.type.target) : 1;
  if (typeof right === "bigint") {
    if (node.kind === "distance") return undefined;
    if (typeof left === "bigint") {
      const value = calculate(operator, left, right * BigInt(stride));
      return value === undefined ? undefined : wrap(value, type);
    }
    return operator === "+" || operator === "-"
      ? plus(left, Number(right) * (operator === "+" ? stride : -stride))
      : undefined;
  }
  if (typeof left === "bigint") return operator === "+" ? plus(right, Number(left)) : undefined;
  if (operator !== "-" || left.target !== right.target || stride === 0) return undefined;
  return wrap(BigInt(left.addend - right.addend) / BigInt(stride), type);
}

function locate(lvalue: Expression): Constant | undefined {
  switch (lvalue.kind) {
    case "variable":
      return lvalue.variable.storage === "automatic" ? undefined : { target: lvalue.variable, addend: 0 };
    case "function":
      return { target: lvalue.function, addend: 0 };
    case "string":
      return { target: lvalue, addend: 0 };
    case "dereference":
      return evaluate(lvalue.pointer);
    case "member": {
      const record = locate(lvalue.record);
      return typeof record === "object" ? plus(record, lvalue.member.offset) : undefined;
    }
    default:
      return undefined;
  }
}

function plus({ target, addend }: Address, bytes: number): Address {
  return { target, addend: (addend + bytes) | 0 };
}
