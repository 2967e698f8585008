/** The values of a kernel's own constants, such as `LOADER_ARGS` or `THREAD_READY`. */

import { parseExpression } from "../../c/parse-expression";
import type { Expression, Unit } from "../../c/tree";
import type { Program } from "../../machine/program";

/** The integer that a macro or an enumeration constant stands for, in the first unit that has it. */
export function macroValue({ linked }: Program, name: string): number | undefined {
  const unit = linked.units.find(({ macros, scope }) => macros.has(name) || scope.names.get(name)?.kind === "constant");
  return unit && valueIn(unit, name);
}

export function valueIn(unit: Unit, name: string): number | undefined {
  const parsed = parseExpression(name, unit, unit.scope);
  return "expression" in parsed ? constantOf(parsed.expression) : undefined;
}

export function constantOf(expression: Expression): number | undefined {
  if (expression.kind === "cast") return constantOf(expression.operand);
  return expression.kind === "integer" ? Number(expression.value) : undefined;
}
