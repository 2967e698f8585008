/** Evaluates a typed expression by walking its tree. The run is the same afterwards as before. */

import { calculate, compare, roundUp, wrap } from "../c/integers";
import type { ArithmeticOperator, Expression, Variable } from "../c/tree";
import { INT, isScalar, isVariableLength } from "../c/type-rules";
import { sizeOf, type CType } from "../c/types";
import { InputError } from "../common/errors";
import type { Frame, Memory } from "../machine/contract";
import type { Change } from "../run/history/edits";
import type { Simulation } from "../run/simulation";
import { readPointer } from "../target/structs";
import { LIST_QUERIES } from "./lists";
import { Sandbox } from "./sandbox";
import { bytesAfterAssignment, bytesOf, load, partOf, scalar, stored, toAddress, type Value } from "./values";
import { checkWrite } from "./writable-memory";

/** Where an expression is evaluated. */
export interface EvaluationContext {
  readonly tid: number;
  readonly frame?: Pick<Frame, "site" | "base">;
  /** The values of the debugger's own variables. */
  readonly given?: Readonly<Record<string, number>>;
}

export interface Evaluation {
  readonly value: Value;
  /** What its assignments would write. What its calls write is not among them. */
  readonly writes: readonly Change[];
}

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** Throws an `InputError` if the expression has no value. */
export function evaluate(simulation: Simulation, expression: Expression, context: EvaluationContext): Evaluation {
  const evaluator = new Evaluator(simulation, context);
  try {
    return { value: evaluator.result(expression), writes: evaluator.writes };
  } catch (error) {
    throw error instanceof RangeError ? new InputError("the expression is too large to evaluate") : error;
  } finally {
    evaluator.sandbox.leave();
  }
}

/** Whether a condition holds, as `if` would have it. */
export function holds(simulation: Simulation, condition: Expression, context: EvaluationContext): boolean {
  return load(simulation.machine.memory, evaluate(simulation, condition, context).value) !== 0n;
}

/** A variable where it lies now. The type of a variable-length array gets its length. */
export function locate(simulation: Simulation, variable: Variable, context: EvaluationContext): Value {
  const { program, memory } = simulation.machine;
  const { frame, given } = context;
  const { name, type, storage } = variable;
  const offset = frame && program.sites[frame.site]?.function.offsets.get(variable);
  if (frame && offset !== undefined) {
    const address = frame.base + offset;
    return stored(
      withLengths(simulation, type, context),
      isVariableLength(type) ? readPointer(memory, address) : address,
    );
  }
  const value = storage === "automatic" ? given?.[name] : undefined;
  if (value !== undefined) return scalar(type, value);
  const address = storage === "automatic" ? undefined : program.addressOf(variable);
  if (address === undefined) throw new InputError(`${name === "" ? "that" : name} has no place in this program`);
  return stored(type, address);
}

function withLengths(simulation: Simulation, type: CType, context: EvaluationContext): CType {
  if (type.kind !== "array" || !type.sizeVariable) return type;
  const element = withLengths(simulation, type.element, context);
  const size = Number(load(simulation.machine.memory, locate(simulation, type.sizeVariable, context)));
  return { kind: "array", element, length: Math.floor(size / Math.max(1, sizeOf(element))) };
}

class Evaluator {
  readonly sandbox: Sandbox;
  readonly writes: Change[] = [];
  private readonly memory: Memory;

  constructor(
    private readonly simulation: Simulation,
    private readonly context: EvaluationContext,
  ) {
    this.sandbox = new Sandbox(simulation, context.tid);
    this.memory = simulation.machine.memory;
  }

  /** The value, in a form that outlasts the sandbox. */
  result(expression: Expression): Value {
    const value = this.value(expression);
    if (value.kind !== "stored" || value.type.kind === "function") return value;
    if (this.writes.length > 0 || this.sandbox.owns(value.address)) return this.detach(value);
    if (value.type.kind !== "array") bytesOf(this.memory, value);
    return value;
  }

  private detach(value: Value): Value {
    const { type } = value;
    if (isScalar(type)) return scalar(type, load(this.memory, value));
    return { kind: "loose", type, bytes: bytesOf(this.memory, value).slice() };
  }

  private number(expression: Expression): bigint {
    return load(this.memory, this.value(expression));
  }

  private value(node: Expression): Value {
    const { type } = node;
    switch (node.kind) {
      case "integer":
        return scalar(type, node.value);
      case "string":
        return { kind: "loose", type, bytes: node.bytes };
      case "variable":
        return locate(this.simulation, node.variable, this.context);
      case "function": {
        const address = this.simulation.machine.program.addressOf(node.function);
        if (address === undefined) throw new InputError(`${node.function.name} is not a part of this program`);
        return stored(type, address);
      }
      case "address":
        return scalar(type, this.addressOf(this.value(node.operand)));
      case "dereference":
        return stored(withLengths(this.simulation, type, this.context), toAddress(this.number(node.pointer)));
      case "member":
        return partOf(this.value(node.record), node.member);
      case "unary": {
        const operand = this.number(node.operand);
        return scalar(type, node.operator === "-" ? -operand : node.operator === "~" ? ~operand : operand === 0n);
      }
      case "arithmetic":
        return scalar(type, arithmetic(node.operator, this.number(node.left), this.number(node.right)));
      case "comparison":
        return scalar(type, compare(node.operator, this.number(node.left), this.number(node.right)));
      case "offset":
        return scalar(type, this.move(type, node.operator, this.number(node.left), this.number(node.right)));
      case "distance": {
        const bytes = BigInt.asIntN(32, this.number(node.left) - this.number(node.right));
        return scalar(type, arithmetic("/", bytes, this.stride(node.left.type)));
      }
      case "logical": {
        const left = this.number(node.left) !== 0n;
        return scalar(type, left === (node.operator === "||") ? left : this.number(node.right) !== 0n);
      }
      case "comma":
        this.value(node.left);
        return this.value(node.right);
      case "conditional":
        return this.value(this.number(node.test) !== 0n ? node.then : node.otherwise);
      case "assign":
        return this.assign(this.value(node.target), this.value(node.value));
      case "update":
        return this.update(node);
      case "cast": {
        const operand = this.value(node.operand);
        return scalar(type, type.kind === "void" ? 0 : load(this.memory, operand));
      }
      case "call":
        return this.call(node);
      case "literal":
      case "statements":
      case "variadic-arguments":
        throw new InputError("the debugger cannot evaluate compound literals, statement expressions or va_start");
    }
  }

  private addressOf(value: Value): number {
    if (value.kind === "stored") return value.address;
    if (value.kind === "scalar") throw new InputError("that value does not lie in memory, so it has no address");
    const address = this.sandbox.allocate(value.bytes.length);
    this.sandbox.write(address, value.bytes);
    return address;
  }

  private stride(pointer: CType): bigint {
    return BigInt(pointer.kind === "pointer" ? sizeOf(withLengths(this.simulation, pointer.target, this.context)) : 1);
  }

  private move(type: CType, operator: ArithmeticOperator, pointer: bigint, elements: bigint): bigint {
    return arithmetic(operator, pointer, elements * this.stride(type));
  }

  private assign(target: Value, value: Value): Value {
    if (target.kind !== "stored") throw new InputError("that value does not lie in memory, so it cannot be changed");
    if (target.type.kind === "pointer" && this.sandbox.owns(toAddress(load(this.memory, value)))) {
      throw new InputError("that would point to memory which exists only while the expression is evaluated");
    }
    const bytes = checkWrite(this.simulation, target.address, bytesAfterAssignment(this.memory, target, value));
    this.sandbox.write(target.address, bytes);
    this.writes.push({ kind: "write", address: target.address, bytes: [...bytes] });
    return this.detach(target);
  }

  private update({ operator, target, value, operandType, yieldsOld, type }: Of<"update">): Value {
    const place = this.value(target);
    const old = load(this.memory, place);
    const operand = this.number(value);
    const result =
      type.kind === "pointer"
        ? this.move(type, operator, old, operand)
        : wrap(arithmetic(operator, wrap(old, operandType), operand), operandType);
    const assigned = this.assign(place, scalar(type, result));
    return yieldsOld ? scalar(type, old) : assigned;
  }

  private call({ callee, args, type }: Of<"call">): Value {
    const { program } = this.simulation.machine;
    const symbol =
      callee.kind === "address" && callee.operand.kind === "function" ? callee.operand.function : undefined;
    const address = symbol ? program.addressOf(symbol) : toAddress(this.number(callee));
    const found = address === undefined ? undefined : program.functionAt(address);
    const name = typeof found === "string" ? found : (found?.symbol.name ?? symbol?.name);
    if (name === undefined) throw new InputError("that pointer does not lead to a function");

    // Like gcc, this evaluates the last argument first.
    const slots = args.reduceRight<number[]>((later, arg) => [...this.slotsOf(this.value(arg)), ...later], []);
    const target =
      typeof found === "object" ? found.address : this.simulation.target.kernelCalls.has(name) ? name : undefined;
    if (target === undefined) {
      const query = LIST_QUERIES.get(name);
      if (!query) throw new InputError(`${name} is not a part of this program`);
      return scalar(type, query(this.simulation.machine, slots[0] ?? 0));
    }
    if (type.kind !== "record") {
      const result = this.sandbox.call(name, target, slots);
      // A kernel call returns a pointer as its address.
      return scalar(type, type.kind === "pointer" && typeof target === "string" ? toAddress(result) : result);
    }
    const result = this.sandbox.allocate(sizeOf(type));
    this.sandbox.call(name, target, [...this.slotsOf(scalar(INT, result)), ...slots]);
    return this.detach(stored(type, result));
  }

  /** As 32-bit words. */
  private slotsOf(value: Value): number[] {
    const { wordSize } = this.memory;
    if (isScalar(value.type)) {
      const number = load(this.memory, value);
      return (Math.max(sizeOf(value.type), wordSize) === 8 ? [number, number >> 32n] : [number]).map(toAddress);
    }
    const bytes = bytesOf(this.memory, value);
    const slots = new Int32Array(roundUp(bytes.length, wordSize) / 4);
    new Uint8Array(slots.buffer).set(bytes);
    return [...slots];
  }
}

function arithmetic(operator: ArithmeticOperator, left: bigint, right: bigint): bigint {
  const result = calculate(operator, left, right);
  if (result !== undefined) return result;
  throw new InputError(operator === "/" || operator === "%" ? "division by zero" : "a shift by a negative count");
}
