/** What could come next in an expression that is being typed. */

import { scopeChain } from "../c/semantics/symbols";
import { typeName } from "../c/type-names";
import type { CType } from "../c/types";
import { InputError } from "../common/errors";
import { parse, type ExpressionScope } from "./names";
import { membersOf, stored } from "./values";

export interface ExpressionCompletion {
  readonly label: string;
  readonly kind: "variable" | "function" | "typedef" | "constant" | "member" | "macro";
  readonly detail?: string;
}

/** `before` is the text up to the caret. Each completion replaces its last `typed` characters. */
export function complete(
  before: string,
  names: ExpressionScope,
): { completions: ExpressionCompletion[]; typed: number } {
  let start = before.length;
  while (start > 0 && /\w/.test(before.charAt(start - 1))) start--;
  const prefix = before.slice(start);
  const lead = before.slice(0, start).trimEnd();
  const arrow = [".", "->"].find((operator) => lead.endsWith(operator));
  const candidates = arrow ? membersAfter(lastOperand(lead.slice(0, -arrow.length).trimEnd()), names) : visible(names);
  // Names that start with two underscores are the headers' own business.
  const isWanted = ({ label }: ExpressionCompletion): boolean =>
    label.startsWith(prefix) && (!label.startsWith("__") || prefix.startsWith("_"));
  return { completions: candidates.filter(isWanted), typed: prefix.length };
}

function visible({ scope, unit }: ExpressionScope): ExpressionCompletion[] {
  const found = new Map<string, ExpressionCompletion>();
  for (const [label, { kind, type }] of scopeChain(scope).flatMap(({ names }) => [...names])) {
    if (!found.has(label)) found.set(label, { label, kind, detail: typeName(type) });
  }
  for (const label of unit.macros.keys()) if (!found.has(label)) found.set(label, { label, kind: "macro" });
  return [...found.values()];
}

function membersAfter(operand: string, names: ExpressionScope): ExpressionCompletion[] {
  let type: CType;
  try {
    ({ type } = parse(operand, names));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
  const record = type.kind === "pointer" ? type.target : type.kind === "array" ? type.element : type;
  return membersOf(stored(record, 0)).map(([label, member]) => ({
    label,
    kind: "member",
    detail: typeName(member.type),
  }));
}

/** The postfix expression that the text ends in: `f (a)->b[1]` of `x + f (a)->b[1]`. */
function lastOperand(text: string): string {
  let depth = 0;
  for (let at = text.length; at > 0; at--) {
    const character = text.charAt(at - 1);
    if (character === ")" || character === "]") depth++;
    else if (depth > 0) depth -= Number(character === "(" || character === "[");
    else if (text.endsWith("->", at)) at--;
    else if (!/[\w.]/.test(character) && !(character === " " && text.charAt(at) === "(")) return text.slice(at);
  }
  return text;
}
