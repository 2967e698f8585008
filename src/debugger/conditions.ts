/** A breakpoint's condition and log message. Both are parsed when it is set, and evaluated at each hit. */

import type { Expression } from "../c/tree";
import { typeName } from "../c/type-names";
import { isScalar } from "../c/type-rules";
import { InputError } from "../common/errors";
import type { Simulation } from "../run/simulation";
import { evaluate, type EvaluationContext } from "./evaluate";
import { formatValue } from "./format";
import { findSignal, parse, type ExpressionScope } from "./names";

/** Throws an `InputError` with the reason. A bare signal name means `sig ==` that signal. */
export function parseCondition(text: string, names: ExpressionScope): Expression {
  const isBareSignal = /^\s*SIG_\w+\s*$/.test(text) && findSignal(text) !== undefined;
  const expression = parse(isBareSignal ? `sig == ${text}` : text, names);
  if (!isScalar(expression.type))
    throw new InputError(`a condition is a number or a pointer, not ${typeName(expression.type)}`);
  if (expression.kind === "assign") throw new InputError("a condition cannot assign; to compare, write ==");
  return expression;
}

/** Text and expressions by turns. */
export type Message = readonly (string | Expression)[];

/** Each `{expression}` is replaced by its value. `{{` and `}}` stand for the braces themselves. */
export function parseMessage(text: string, names: ExpressionScope): Message {
  return text.split(/(\{\{|\}\}|\{[^{}]+\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === "{{" || part === "}}" ? part.charAt(0) : parse(part.slice(1, -1), names);
  });
}

export function formatMessage(simulation: Simulation, message: Message, context: EvaluationContext): string {
  const format = (expression: Expression): string => {
    try {
      return formatValue(simulation.namer, evaluate(simulation, expression, context).value);
    } catch (error) {
      if (error instanceof InputError) return `<${error.message}>`;
      throw error;
    }
  };
  return message.map((part) => (typeof part === "string" ? part : format(part))).join("");
}
