/** Joins units into a program, and takes from our library the units that they need. */

import { didYouMean } from "../common/suggest";
import { note, type Reporter } from "./reporter";
import type { Linkable, Symbols, Use } from "./semantics/symbols";
import type { SourceFile } from "./source";
import type { TranslateRequest } from "./translate";
import type { FunctionSymbol, LinkedProgram, Unit } from "./tree";
import { sizeOf } from "./types";

/** A unit before linking. */
export interface ParsedUnit extends Pick<Unit, "file" | "macros"> {
  readonly symbols: Symbols;
}

/** In our library a public function's name starts a line, and a public variable is one line at column 0. */
const LIBRARY_FUNCTION = /^(?<!^static\b.*\n)\w+(?= \()/gm;
const LIBRARY_VARIABLE = /^(?!static|typedef|extern)\w[\w *]*[ *](\w+)(?:\[\w*\])?(?:;| =)/gm;

export async function link(
  userUnits: readonly ParsedUnit[],
  request: TranslateRequest,
  parse: (file: SourceFile) => Promise<ParsedUnit>,
  reporter: Reporter,
): Promise<LinkedProgram> {
  const linker = new Linker(reporter);
  const { externals } = linker;
  const library = indexLibrary(request.library);
  const imports = new Set<string>();
  const reported = new Set<string>();
  // Each library unit that is taken adds its own uses to the list.
  const uses = userUnits.flatMap((unit) => linker.add(unit));
  for (const use of uses) {
    const { name, kind, storage } = use.symbol;
    if (isDefined(use.symbol) || reported.has(name)) continue;
    if (storage === "external" && !externals.has(name)) {
      if (kind === "function" && request.kernelCalls.has(name)) {
        imports.add(name);
        continue;
      }
      if (kind === "variable" && request.linkerSymbols?.has(name)) continue;
      const file = library.get(name);
      if (file && !linker.has(file)) uses.push(...linker.add(await parse(file)));
    }
    const definition = storage === "external" ? externals.get(name) : undefined;
    if (definition?.kind === kind) continue;
    reported.add(name);
    reportUnresolved(use, definition, [...externals.keys(), ...request.kernelCalls, ...library.keys()], reporter);
  }
  return { units: linker.finish(), externals, imports };
}

function reportUnresolved(
  { symbol, place }: Use,
  namesake: Linkable | undefined,
  known: string[],
  reporter: Reporter,
): void {
  const { name, kind } = symbol;
  if (!namesake) return reporter.error(place, `undefined reference to '${name}'${didYouMean(name, known)}`);
  reporter.error(place, `'${name}' is used as a ${kind}`, note(`but is defined as a ${namesake.kind}`, namesake.place));
}

class Linker {
  readonly externals = new Map<string, Linkable>();
  private readonly units: { parsed: ParsedUnit; dropped: ReadonlySet<FunctionSymbol> }[] = [];
  private readonly weak = new Set<Linkable>();

  constructor(private readonly reporter: Reporter) {}

  has(file: SourceFile): boolean {
    return this.units.some(({ parsed }) => parsed.file === file);
  }

  /** Takes a unit's definitions, and returns the uses in the code that it keeps. */
  add(parsed: ParsedUnit): Use[] {
    const { symbols, file } = parsed;
    const dropped = unusedInlineFunctions(symbols);
    this.units.push({ parsed, dropped });
    for (const symbol of symbols.weak) this.weak.add(symbol);
    for (const symbol of [...symbols.functions, ...symbols.variables.keys()]) {
      if (symbol.storage === "external") this.define(symbol, file.isBundled);
    }
    return symbols.uses.filter(({ within }) => !within || !dropped.has(within));
  }

  finish(): Unit[] {
    return this.units.map(({ parsed: { file, macros, symbols }, dropped }) => {
      for (const symbol of dropped) symbol.definition = undefined;
      const variables = [...symbols.variables].filter(
        ([{ defined }, owner]) => defined && !(owner && dropped.has(owner)),
      );
      const functions = symbols.functions.filter(isDefined);
      return { file, macros, scope: symbols.fileScope, functions, variables: variables.map(([variable]) => variable) };
    });
  }

  private define(symbol: Linkable, inLibrary: boolean): void {
    const earlier = this.externals.get(symbol.name);
    if (!earlier) return void this.externals.set(symbol.name, symbol);
    // The user's definition is the program's. The library goes on using its own, which it relies on.
    if (inLibrary) return;
    const [loser, winner] = this.strength(symbol) > this.strength(earlier) ? [earlier, symbol] : [symbol, earlier];
    if (this.strength(loser) === Infinity || loser.kind !== winner.kind) {
      const first = note("it was first defined here", earlier.place);
      return this.reporter.error(symbol.place, `multiple definition of '${symbol.name}'`, first);
    }
    this.externals.set(symbol.name, winner);
    if (loser.kind === "function") loser.definition = undefined;
    else {
      loser.defined = false;
      loser.initializer = undefined;
    }
  }

  /** As with `-fcommon`, variables without an initializer merge into the largest, or into one that has one. */
  private strength(symbol: Linkable): number {
    if (this.weak.has(symbol)) return -1;
    return symbol.kind === "function" || symbol.initializer ? Infinity : sizeOf(symbol.type);
  }
}

function isDefined(symbol: Linkable): boolean {
  return symbol.kind === "function" ? symbol.definition !== undefined : symbol.defined;
}

/** As gcc emits no code for an unused `static inline` function, what it mentions need not exist. */
function unusedInlineFunctions({ functions, weak, uses }: Symbols): Set<FunctionSymbol> {
  const unused = new Set(functions.filter((symbol) => symbol.storage === "static" && weak.has(symbol)));
  // A function is mostly used below its definition, so going backwards seldom takes more than one pass.
  for (let before = Infinity; unused.size < before;) {
    before = unused.size;
    for (const { symbol, within } of uses.toReversed()) {
      if (symbol.kind === "function" && !(within && unused.has(within))) unused.delete(symbol);
    }
  }
  return unused;
}

function indexLibrary(library: TranslateRequest["library"]): Map<string, SourceFile> {
  const index = new Map<string, SourceFile>();
  for (const [path, text] of Object.entries(library)) {
    const file = { path, text, isBundled: true };
    for (const name of text.match(LIBRARY_FUNCTION) ?? []) index.set(name, file);
    for (const [, name = ""] of text.matchAll(LIBRARY_VARIABLE)) index.set(name, file);
  }
  return index;
}
