/** Which function of a program runs, and what the test is called. */

import type { FunctionSymbol, LinkedProgram } from "../c/tree";
import { InputError } from "../common/errors";
import { basename, extname } from "../common/paths";
import { didYouMean } from "../common/suggest";
import { CALLER_NAME, parseEntryCall } from "./entry-call";
import type { Registry } from "./registry";

export interface Entry {
  readonly symbol: FunctionSymbol;
  readonly name: string;
  /** False for `main`. */
  readonly isTest: boolean;
  /** For an entry with arguments: the call as the user wrote it, and our function that makes the call. */
  readonly call?: { readonly text: string; readonly caller: FunctionSymbol };
}

/** What the files beside a program say about its entries. */
export interface EntryContext {
  readonly registry?: Pick<Registry, "names">;
  /** A test's file that calls one of the program's functions, which is then no test itself. */
  readonly calledFrom?: string;
}

/** The program has several tests, and nothing says which to run. */
export class EntryChoice extends InputError {
  constructor(
    path: string,
    readonly entries: readonly Entry[],
    relation?: string,
  ) {
    const names = entries.map(({ name }) => name).join(", ");
    const holder = relation === undefined ? basename(path) : `${basename(path)} ${relation}`;
    super(`${holder} has ${entries.length} tests: ${names}. Choose one with --entry, or "entry" in a launch.`);
  }
}

/** `test_a_b` is the test `a-b`; any other function is a test of its own name. */
export function testNameOf(functionName: string): string {
  return /^test_./.test(functionName) ? functionName.slice("test_".length).replaceAll("_", "-") : functionName;
}

function entryOf(symbol: FunctionSymbol): Entry {
  return { symbol, name: testNameOf(symbol.name), isTest: symbol.name !== "main" };
}

function userFunctions({ units }: LinkedProgram): FunctionSymbol[] {
  return units.flatMap(({ functions }) =>
    functions.filter(({ definition, place }) => definition && !place.file.isBundled),
  );
}

/** `main` and each public `void f (void)`, in the order of the source. */
export function findEntries(program: LinkedProgram): Entry[] {
  const isEntry = ({ name, storage, type, definition }: FunctionSymbol): boolean =>
    storage === "external" && (name === "main" || (type.result.kind === "void" && definition?.parameters.length === 0));
  return userFunctions(program).filter(isEntry).map(entryOf);
}

/** The wanted function or test, else `test_` and the file's name, else `main`, else the only entry. */
export function chooseEntry(
  program: LinkedProgram,
  path: string,
  wanted: string | undefined,
  context: EntryContext = {},
): Entry {
  if (wanted !== undefined) return wantedEntry(program, path, wanted, context);
  const entries = findEntries(program);
  const ownTest = `test_${basename(path, extname(path)).replace(/\W/g, "_")}`;
  const entry = entries.find(({ symbol }) => symbol.name === ownTest) ?? entries.find(({ isTest }) => !isTest);
  if (entry) return entry;
  const { calledFrom } = context;
  if (calledFrom !== undefined) {
    throw new InputError(
      `${basename(path)} holds no test: ${calledFrom} calls its functions. Run the two together: ` +
        `pintoscope run ${calledFrom} ${basename(path)}. To run one function by itself, name it with --entry.`,
    );
  }
  const [only, second] = entries;
  if (second) throw new EntryChoice(path, entries);
  if (only) return only;
  const withArguments = userFunctions(program).filter(
    ({ name, storage }) => storage === "external" && name.startsWith("test_"),
  );
  const near = withArguments.find(({ name }) => name === ownTest) ?? withArguments[0];
  if (near?.definition?.parameters.length) throw needsArguments(near);
  const isEmpty = program.units[0]?.file.text.trim() === "";
  throw new InputError(
    `${basename(path)} ${isEmpty ? "is empty" : "has nothing to run"}: ` +
      `it needs a function \`void ${ownTest} (void)\` that is not static, or a \`main\``,
  );
}

/** Finds a function by its own name, by its test's name, or by a name that tests.c gives it. */
export function findNamed(program: LinkedProgram, path: string, wanted: string, { registry }: EntryContext): Entry {
  const listed = (entry: Entry): Entry[] =>
    (registry?.names.get(entry.symbol.name) ?? []).map((name) => ({ ...entry, name }));
  const all = userFunctions(program).map(entryOf);
  const entry =
    all.find(({ symbol }) => symbol.name === wanted) ??
    [...all, ...all.flatMap(listed)].find(({ name }) => name === wanted);
  if (entry) return entry;
  const entries = findEntries(program).flatMap((found) => (listed(found).length > 0 ? listed(found) : [found]));
  const names = entries.map(({ name }) => name);
  const help = didYouMean(wanted, [...names, ...entries.map(({ symbol }) => symbol.name)]);
  const list = names.length > 0 ? `; it has ${names.join(", ")}` : "";
  throw new InputError(`${basename(path)} has no function or test '${wanted}'${help || list}`);
}

function wantedEntry(program: LinkedProgram, path: string, wanted: string, context: EntryContext): Entry {
  const call = parseEntryCall(wanted);
  const entry = findNamed(program, path, call?.name ?? wanted, context);
  const caller = call && program.externals.get(CALLER_NAME);
  if (caller?.kind === "function") return { ...entry, call: { text: wanted, caller } };
  if (entry.isTest && entry.symbol.definition?.parameters.length !== 0) throw needsArguments(entry.symbol);
  return entry;
}

function needsArguments({ name, definition }: FunctionSymbol): InputError {
  const parameters = definition?.parameters.map((parameter) => parameter.name.toUpperCase()).join(", ");
  return new InputError(`${name} takes arguments. Give a whole number for each: --entry "${name}(${parameters})"`);
}
