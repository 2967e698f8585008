/** Which function of a program runs, and what the test is called. */

import type { FunctionSymbol, LinkedProgram } from "../c/tree";
import { InputError } from "../common/errors";
import { basename, extname } from "../common/paths";
import { didYouMean } from "../common/suggest";

export interface Entry {
  readonly symbol: FunctionSymbol;
  readonly name: string;
  /** False for `main`. */
  readonly isTest: boolean;
}

/** The program has several tests, and nothing says which to run. */
export class EntryChoice extends InputError {
  constructor(
    path: string,
    readonly entries: readonly Entry[],
  ) {
    const names = entries.map(({ name }) => name).join(", ");
    super(`${basename(path)} has ${entries.length} tests: ${names}. Choose one with --entry, or "entry" in a launch.`);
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
export function chooseEntry(program: LinkedProgram, path: string, wanted: string | undefined): Entry {
  const entries = findEntries(program);
  if (wanted !== undefined) return namedEntry(program, path, wanted, entries);
  const ownTest = `test_${basename(path, extname(path)).replace(/\W/g, "_")}`;
  const [only, second] = entries;
  const entry =
    entries.find(({ symbol }) => symbol.name === ownTest) ??
    entries.find(({ isTest }) => !isTest) ??
    (second ? undefined : only);
  if (entry) return entry;
  if (second) throw new EntryChoice(path, entries);
  const isEmpty = program.units[0]?.file.text.trim() === "";
  throw new InputError(
    `${basename(path)} ${isEmpty ? "is empty" : "has nothing to run"}: ` +
      `it needs a function \`void ${ownTest} (void)\` that is not static, or a \`main\``,
  );
}

function namedEntry(program: LinkedProgram, path: string, wanted: string, entries: readonly Entry[]): Entry {
  const all = userFunctions(program).map(entryOf);
  const entry = all.find(({ symbol }) => symbol.name === wanted) ?? all.find(({ name }) => name === wanted);
  if (entry && (!entry.isTest || entry.symbol.definition?.parameters.length === 0)) return entry;
  if (entry) throw new InputError(`${entry.symbol.name} takes arguments, so it cannot be the entry`);
  const names = entries.map(({ name }) => name);
  const help = didYouMean(wanted, [...names, ...entries.map(({ symbol }) => symbol.name)]);
  const list = names.length > 0 ? `; it has ${names.join(", ")}` : "";
  throw new InputError(`${basename(path)} has no function or test '${wanted}'${help || list}`);
}
