/** What the user types: an expression to look at, a value to set, or a signal to send. */

import type { Expression } from "../c/tree";
import { typeName } from "../c/type-names";
import { VOID, compatible, isScalar, pointerTo, unqualified } from "../c/type-rules";
import { sizeOf } from "../c/types";
import { InputError } from "../common/errors";
import type { Change } from "../run/history/edits";
import type { Simulation } from "../run/simulation";
import { bitOf, type Signal } from "../target/signals";
import { evaluate, type Evaluation, type EvaluationContext } from "./evaluate";
import { isCharacter, isSignalSet } from "./format";
import { findSignal, namesAt, parse, type ExpressionScope } from "./names";
import { load, type Stored } from "./values";
import { checkWrite } from "./writable-memory";

export function namesFrom({ machine, setup }: Simulation, { frame, given = {} }: EvaluationContext): ExpressionScope {
  return namesAt(setup, frame && machine.program.sites[frame.site], Object.keys(given));
}

export function needSignal(signal: string | number): Signal {
  const found = findSignal(signal);
  if (found === undefined) throw new InputError(`there is no signal ${JSON.stringify(signal)}`);
  return found;
}

/** For a call of `kill`: the signal that it would send. */
export function signalOfCall(
  simulation: Simulation,
  expression: Expression,
  context: EvaluationContext,
): Extract<Change, { kind: "signal" }> | undefined {
  if (expression.kind !== "call" || expression.callee.kind !== "address") return undefined;
  const { operand } = expression.callee;
  if (operand.kind !== "function" || operand.function.name !== "kill" || operand.function.definition) return undefined;
  const [tid, signal, ...rest] = expression.args.map((arg) =>
    Number(load(simulation.machine.memory, evaluate(simulation, arg, context).value)),
  );
  if (tid === undefined || signal === undefined || rest.length > 0)
    throw new InputError("kill takes a tid and a signal");
  return { kind: "signal", tid, signal: needSignal(signal) };
}

/**
 * The writes that give an object the value of a C expression. A value may also be written as the debugger shows it:
 * `{SIG_CHLD, SIG_USER}` for a set of signals, and a string for an array of characters.
 */
export function writesToSet(
  simulation: Simulation,
  target: Stored,
  text: string,
  context: EvaluationContext,
): readonly Change[] {
  const { type, address } = target;
  const set = isSignalSet(simulation.target, type) ? signalListIn(text) : undefined;
  const value = parse(set === undefined ? text : String(bitsOf(set)), namesFrom(simulation, context));
  if (type.kind !== "array") return assign(simulation, target, value, context).writes;
  if (value.kind !== "string" || !isCharacter(type.element))
    throw new InputError("an array is set one element at a time");
  if (value.bytes.length > sizeOf(type))
    throw new InputError(`that string and its NUL do not fit in ${typeName(type)}`);
  return [{ kind: "write", address, bytes: [...checkWrite(simulation, address, value.bytes)] }];
}

/** A signal's number is not its bit, so `SIG_USER` and `SIG_USER | SIG_CPU` are read as sets too. */
function signalListIn(text: string): string | undefined {
  return /^\s*\{(.*)\}\s*$/.exec(text)?.[1] ?? (/^\s*SIG_\w+(\s*[,|+]\s*SIG_\w+)*\s*$/.test(text) ? text : undefined);
}

function bitsOf(names: string): number {
  const signals = names.split(/[,|+]/).filter((name) => name.trim() !== "");
  return signals.reduce((set, name) => set | bitOf(needSignal(name.trim())), 0);
}

/** Builds the tree of `target = value`. A scalar is converted as by a cast. */
function assign(simulation: Simulation, target: Stored, given: Expression, context: EvaluationContext): Evaluation {
  const { type, address, bits } = target;
  const { place } = given;
  const { model } = simulation.machine.program;
  const decays = given.type.kind === "array" || given.type.kind === "function";
  const source: Expression = decays ? { kind: "address", place, type: pointerTo(VOID, model), operand: given } : given;
  if (isScalar(type) ? !isScalar(source.type) : !compatible(unqualified(type), unqualified(source.type))) {
    throw new InputError(`cannot set ${typeName(type)} to ${typeName(given.type)}`);
  }
  const pointer: Expression = { kind: "integer", place, type: pointerTo(type, model), value: BigInt(address) };
  const record: Expression = { kind: "dereference", place, type, pointer };
  const object: Expression = {
    kind: "member",
    place,
    type,
    record,
    member: { name: undefined, type, offset: 0, bits },
  };
  const value: Expression = isScalar(type) ? { kind: "cast", place, type, operand: source } : source;
  return evaluate(simulation, { kind: "assign", place, type, target: object, value }, context);
}
