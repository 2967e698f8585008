/** What the names in a typed expression mean. */

import { ILP32 } from "../c/data-model";
import { parseExpression, visibleAt } from "../c/parse-expression";
import type { Place, SourceFile } from "../c/source";
import type { EnumConstant, Expression, FunctionSymbol, Scope, Unit, Variable } from "../c/tree";
import { BOOL, CHAR, INT, LONG_LONG, UNSIGNED, pointerTo } from "../c/type-rules";
import type { CType } from "../c/types";
import { InputError } from "../common/errors";
import type { Site } from "../machine/program";
import type { Setup } from "../run/load";
import { SIGNAL_NAMES, SIG_UNBLOCK, SIG_USER, isSignal, type Signal } from "../target/signals";

export const LONGEST_EXPRESSION = 2000;
export const TID: CType = { ...INT, alias: "tid_t" };

const SIGNAL_SPELLINGS: ReadonlyMap<string, number> = new Map([
  ...SIGNAL_NAMES.map((name, signal) => [name, signal] as const),
  ["SIG_UBLOCK", SIG_UNBLOCK],
  ["SIG_US", SIG_USER],
  ["SIG_USR", SIG_USER],
]);

const SIGNAL_CONSTANTS = [...SIGNAL_SPELLINGS].map(
  ([name, signal]) => [name, { kind: "constant", type: INT, value: BigInt(signal) }] as const,
);

const RESULT_TYPES: Readonly<Record<string, CType>> = {
  kill: INT,
  thread_tid: TID,
  thread_name: pointerTo(CHAR, ILP32),
  timer_ticks: LONG_LONG,
  strcmp: INT,
  strlen: UNSIGNED,
  list_size: UNSIGNED,
  list_empty: BOOL,
};

const NO_FILE: SourceFile = { path: "", text: "", isBundled: true };
const NO_PLACE: Place = { file: NO_FILE, line: 0, column: 0, length: 0 };

/** The signals, and the calls that conditions often need, are known also where their headers are not included. */
const BASE_SCOPE: Scope = {
  parent: undefined,
  names: new Map<string, EnumConstant | FunctionSymbol>([
    ...SIGNAL_CONSTANTS,
    ...Object.entries(RESULT_TYPES).map(([name, result]) => {
      const type = { kind: "function", result, parameters: undefined, variadic: false } as const;
      return [name, { kind: "function", name, type, place: NO_PLACE, storage: "external" }] as const;
    }),
  ]),
  tags: new Map(),
};

const NO_UNIT: Unit = {
  file: NO_FILE,
  model: ILP32,
  scope: BASE_SCOPE,
  macros: new Map(),
  functions: [],
  variables: [],
};

export interface ExpressionScope {
  readonly unit: Unit;
  readonly scope: Scope;
  /** The program's other files. */
  readonly others: readonly Unit[];
}

/**
 * The names that are visible at a site, or else at the end of the test's file. Those of the program's other
 * files lie beneath them. The debugger's own `given` variables, such as a filter's `sig`, lie on top.
 */
export function namesAt(
  setup: Setup | undefined,
  site: Site | undefined,
  given: readonly string[] = [],
): ExpressionScope {
  // A kernel has many tests, and their static variables share names. Those of the test that runs come first.
  const isHome = ({ functions }: Unit): number => Number(setup !== undefined && functions.includes(setup.entry.symbol));
  const units = setup?.build.program.linked.units.toSorted((a, b) => isHome(b) - isHome(a)) ?? [];
  const unit = site?.function.unit ?? units[0] ?? NO_UNIT;
  const own = site ? visibleAt(site.scope, site.place) : unit.scope;
  const others = units.filter((other) => other !== unit);
  const beneath = [own, ...others.map(({ scope }) => scope)].reduceRight(
    (parent, scope) => placeOver(scope, parent),
    BASE_SCOPE,
  );
  // `sig` has the reference kernel's numbers, so beside it the signals' names must have them too.
  const signals = given.includes("sig") ? SIGNAL_CONSTANTS : [];
  const names = new Map<string, EnumConstant | Variable>([
    ...signals,
    ...given.map((name) => [name, givenVariable(name)] as const),
  ]);
  const macros = signals.length > 0 ? new Map([...unit.macros].filter(([name]) => !names.has(name))) : unit.macros;
  return { unit: { ...unit, macros }, scope: { parent: beneath, names, tags: new Map() }, others };
}

function placeOver(scope: Scope, root: Scope): Scope {
  return { names: scope.names, tags: scope.tags, parent: scope.parent ? placeOver(scope.parent, root) : root };
}

function givenVariable(name: string): Variable {
  const type = name === "tick" ? LONG_LONG : ["from", "to", "tid", "sender"].includes(name) ? TID : INT;
  return { kind: "variable", name, type, place: NO_PLACE, storage: "automatic", addressTaken: false, defined: true };
}

/** Throws an `InputError` that says why the text is no expression. */
export function parse(text: string, { unit, scope, others }: ExpressionScope): Expression {
  if (text.length > LONGEST_EXPRESSION) {
    throw new InputError(`an expression can have at most ${LONGEST_EXPRESSION} characters`);
  }
  const source = text.replace(/;\s*$/, "");
  const parsed = parseExpression(source, unit, scope);
  if ("expression" in parsed) return parsed.expression;
  // The macros of other files could hide a variable or a member, so they are a second try.
  const macros = new Map([...others.toReversed(), unit].flatMap((each) => [...each.macros]));
  const again = parseExpression(source, { ...unit, macros }, scope);
  if ("expression" in again) return again.expression;
  throw new InputError(parsed.error);
}

/** A signal by its number or any of its names. */
export function findSignal(signal: string | number): Signal | undefined {
  const text = String(signal).trim().toUpperCase();
  const number = /^\d+$/.test(text)
    ? Number(text)
    : (SIGNAL_SPELLINGS.get(text) ?? SIGNAL_SPELLINGS.get(`SIG_${text}`));
  return number !== undefined && isSignal(number) ? number : undefined;
}
