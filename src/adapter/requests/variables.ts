/** Looking at values and changing them. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import { typeName } from "../../c/type-names";
import { InputError } from "../../common/errors";
import { count } from "../../common/text";
import { complete, type ExpressionCompletion } from "../../debugger/completions";
import { namesFrom, signalOfCall, writesToSet } from "../../debugger/console-input";
import { evaluate, type EvaluationContext } from "../../debugger/evaluate";
import { formatValue } from "../../debugger/format";
import { LONGEST_EXPRESSION, parse } from "../../debugger/names";
import type { Value } from "../../debugger/values";
import { childrenOf, note, type Item } from "../../debugger/variables";
import { signalName } from "../../target/signals";
import type { SessionState } from "../session-state";
import { handler, natural, optional, type Handlers } from "./handler";

/** For a client that asks for all of a huge array at once. */
export const MOST_VARIABLES = 100_000;

const COMPLETION_TYPES: Readonly<Record<ExpressionCompletion["kind"], DebugProtocol.CompletionItemType>> = {
  variable: "variable",
  function: "function",
  typedef: "class",
  constant: "enum",
  member: "field",
  macro: "value",
};

const format = optional(z.object({ hex: optional(z.boolean()) }));
const frameId = optional(z.int());
type Format = z.output<typeof format>;
type Shown = Omit<DebugProtocol.Variable, "name">;

export const VARIABLE_REQUESTS: Handlers = {
  variables: handler(
    {
      variablesReference: z.int(),
      filter: optional(z.enum(["named", "indexed"])),
      start: optional(natural),
      count: optional(natural),
      format,
    },
    (session, { variablesReference, filter, start = 0, ...args }) => {
      session.stopped();
      const children = session.variables.get(variablesReference)();
      if (!children) return { variables: [] };
      const named = filter === "indexed" ? [] : children.named;
      const end = Math.min(
        named.length + (filter === "named" ? 0 : children.length),
        args.count ? start + args.count : Infinity,
      );
      const length = Math.max(0, Math.min(end - start, MOST_VARIABLES));
      const items = Array.from(
        { length },
        (_, index) => named[start + index] ?? children.at(start + index - named.length),
      );
      if (start + length < end)
        items.push(note("…", `${count(end - start - length, "more element")}; ask for them in pages`));
      return { variables: items.map((item) => ({ name: item.name, ...show(session, item, args.format) })) };
    },
  ),

  evaluate: handler({ expression: z.string(), frameId, context: optional(z.string()), format }, (session, args) => {
    const debuggee = session.stopped();
    const { simulation } = debuggee.run;
    const context = session.contextOf(args.frameId);
    const expression = parse(args.expression, namesFrom(simulation, context));
    const isConsole = args.context === "repl";
    const signal = isConsole ? signalOfCall(simulation, expression, context) : undefined;
    if (signal) {
      debuggee.edit([signal]);
      return {
        result: `sent ${signalName(signal.signal)} to ${simulation.namer.thread(signal.tid)}`,
        variablesReference: 0,
      };
    }
    const { value, writes } = evaluate(simulation, expression, context);
    if (writes.length > 0 && args.context === "hover") throw new InputError("a hover does not assign");
    if (writes.length > 0 && isConsole) debuggee.edit(writes);
    if (value.type.kind === "void") return { result: "void (what a call changes is undone)", variablesReference: 0 };
    const {
      value: result,
      evaluateName,
      ...rest
    } = show(session, itemOf(args.expression, value, context), args.format);
    return { result, ...rest };
  }),

  setVariable: handler({ variablesReference: z.int(), name: z.string(), value: z.string(), format }, (session, args) =>
    set(session, findItem(session, args.variablesReference, args.name), args.value, args.format),
  ),

  setExpression: handler({ expression: z.string(), value: z.string(), frameId, format }, (session, args) => {
    const { simulation } = session.stopped().run;
    const context = session.contextOf(args.frameId);
    const { value } = evaluate(simulation, parse(args.expression, namesFrom(simulation, context)), context);
    return set(session, itemOf(args.expression, value, context), args.value, args.format);
  }),

  completions: handler({ text: z.string(), column: natural, line: optional(natural), frameId }, (session, args) => {
    const { lineShift, columnShift } = session.client;
    const { simulation } = session.stopped().run;
    const line = args.text.split("\n")[args.line === undefined ? 0 : args.line + lineShift - 1] ?? "";
    const before = line.slice(0, Math.max(0, args.column + columnShift - 1)).slice(-LONGEST_EXPRESSION);
    const { completions, typed } = complete(before, namesFrom(simulation, session.contextOf(args.frameId)));
    return {
      targets: completions.map(({ label, kind, detail }) => ({
        label,
        type: COMPLETION_TYPES[kind],
        detail,
        start: before.length - typed,
        length: typed,
      })),
    };
  }),
};

/** The child of a container, by the name under which it was shown. */
export function findItem(session: SessionState, variablesReference: number, name: string): Item {
  session.stopped();
  const children = session.variables.get(variablesReference)();
  const index = Number(/^\[?(\d+)\]?$/.exec(name)?.[1]);
  const item =
    children && index < children.length ? children.at(index) : children?.named.find((other) => other.name === name);
  if (!item) throw new InputError(`there is no variable '${name}' here`);
  return item;
}

function itemOf(expression: string, value: Value, context: EvaluationContext): Item {
  const path = expression.trim();
  return { kind: "value", name: path, path, value, context };
}

function show(session: SessionState, item: Item, asked: Format): Shown {
  if (item.kind === "note")
    return { value: item.text, variablesReference: 0, presentationHint: { kind: "virtual", attributes: ["readOnly"] } };
  const { simulation } = session.stopped().run;
  const children = childrenOf(simulation, item);
  return {
    value: formatValue(simulation.namer, item.value, asked?.hex ?? session.client.prefersHex),
    type: typeName(item.value.type),
    evaluateName: item.path,
    variablesReference: children ? session.variables.add(() => childrenOf(simulation, item)) : 0,
    ...(children?.length && { indexedVariables: children.length }),
  };
}

function set(session: SessionState, item: Item, text: string, asked: Format): Omit<Shown, "evaluateName"> {
  const debuggee = session.stopped();
  if (item.kind === "note" || item.value.kind !== "stored") {
    throw new InputError(`${item.name} does not lie in the program's memory, so it cannot be set`);
  }
  debuggee.edit(writesToSet(debuggee.run.simulation, item.value, text, item.context));
  const { evaluateName, ...shown } = show(session, item, asked);
  return shown;
}
