/** Joins units into a program, and takes from our library the units that they need. */

import { didYouMean } from "../common/suggest";
import type { Note } from "./diagnostics";
import { type ParsedUnit, unusedStaticFunctions } from "./parsed-unit";
import { note, type Reporter } from "./reporter";
import type { Linkable, Use } from "./semantics/symbols";
import type { SourceFile } from "./source";
import type { FunctionSymbol, LinkedProgram, Unit } from "./tree";
import { sizeOf } from "./types";

export interface LinkOptions {
  /** The units of our C library, such as `list.c`. */
  readonly library: Readonly<Record<string, string>>;
  /** The functions that the machine's table of calls has. */
  readonly kernelCalls: ReadonlySet<string>;
  /** Given if the program is a whole kernel: the variables that its assembly files and its linker script define. */
  readonly linkerSymbols?: ReadonlySet<string>;
}

/** In our library a public function's name starts a line, and a public variable is one line at column 0. */
const LIBRARY_FUNCTION = /^(?<!^static\b.*\n)\w+(?= \()/gm;
const LIBRARY_VARIABLE = /^(?!static|typedef|extern)\w[\w *]*[ *](\w+)(?:\[\w*\])?(?:;| =)/gm;
const LATER_PROJECT_HEADER = /(?:^|\/)(userprog|filesys|vm)\/[^/]+$/;

export async function link(
  userUnits: readonly ParsedUnit[],
  options: LinkOptions,
  parse: (file: SourceFile) => Promise<ParsedUnit>,
  reporter: Reporter,
): Promise<Omit<LinkedProgram, "model" | "faultyCalls">> {
  const linker = new Linker(reporter);
  const { externals } = linker;
  const library = indexLibrary(options.library);
  const taken = new Set<SourceFile>();
  const imports = new Set<string>();
  const returnsPointer = new Set<string>();
  const reported = new Set<string>();
  const isKernel = options.linkerSymbols !== undefined;
  // Each library unit that is taken adds its own uses to the list.
  const uses = userUnits.flatMap((unit) => linker.add(unit));
  for (const use of uses) {
    const { name, kind, storage } = use.symbol;
    if (isDefined(use.symbol) || reported.has(name)) continue;
    if (storage === "external" && !externals.has(name)) {
      if (kind === "function" && options.kernelCalls.has(name)) {
        imports.add(name);
        if (use.symbol.type.result.kind === "pointer") returnsPointer.add(name);
        continue;
      }
      if (kind === "variable" && options.linkerSymbols?.has(name)) continue;
      const file = library.get(name);
      if (file && !taken.has(file)) {
        taken.add(file);
        uses.push(...linker.add(await parse(file)));
      }
    }
    const definition = storage === "external" ? externals.get(name) : undefined;
    if (definition?.kind === kind || (isKernel && use.within && linker.dropIfUnused(use.within))) continue;
    reported.add(name);
    const known = [...externals.keys(), ...options.kernelCalls, ...library.keys()];
    reportUnresolved(use, definition, known, isKernel ? explainLaterProject(use.symbol) : [], reporter);
  }
  return { units: linker.finish(), externals, imports, returnsPointer };
}

function reportUnresolved(
  { symbol, place }: Use,
  other: Linkable | undefined,
  known: string[],
  notes: Note[],
  reporter: Reporter,
): void {
  const { name, kind } = symbol;
  if (!other) return reporter.error(place, `undefined reference to '${name}'${didYouMean(name, known)}`, ...notes);
  reporter.error(place, `'${name}' is used as a ${kind}`, note(`but is defined as a ${other.kind}`, other.place));
}

function explainLaterProject({ name, place }: Linkable): Note[] {
  const [, folder] = LATER_PROJECT_HEADER.exec(place.file.path) ?? [];
  if (folder === undefined) return [];
  const advice = `put its use between '#ifdef ${folder.toUpperCase()}' and '#endif'`;
  return [note(`'${name}' belongs to ${folder}/, which is not a part of the threads kernel; ${advice}`, place)];
}

class Linker {
  readonly externals = new Map<string, Linkable>();
  private readonly units: ParsedUnit[] = [];
  private readonly weak = new Set<Linkable>();
  /** The definitions that are left out: unused functions, and those whose place another unit's definition has taken. */
  private readonly dropped = new Set<Linkable>();

  constructor(private readonly reporter: Reporter) {}

  /** Takes a unit's definitions, and returns the uses in the code that it keeps. */
  add(unit: ParsedUnit): Use[] {
    const { symbols, file, unusedInlineFunctions } = unit;
    this.units.push(unit);
    for (const symbol of unusedInlineFunctions) this.dropped.add(symbol);
    for (const symbol of symbols.weak) this.weak.add(symbol);
    for (const symbol of [...symbols.functions, ...symbols.variables.keys()]) {
      if (symbol.storage === "external") this.define(symbol, file.isBundled);
    }
    return symbols.uses.filter(({ within }) => !within || !unusedInlineFunctions.has(within));
  }

  /**
   * `gcc -O` makes no code for an unused static function, so it may mention what does not exist. If this function is
   * one, all those of its unit are left out.
   */
  dropIfUnused(symbol: FunctionSymbol): boolean {
    if (this.dropped.has(symbol)) return true;
    const unit = this.units.find(({ symbols }) => symbols.functions.includes(symbol));
    const unused = unit && unusedStaticFunctions(unit.symbols);
    if (!unused?.has(symbol)) return false;
    for (const each of unused) this.dropped.add(each);
    return true;
  }

  finish(): Unit[] {
    const { dropped } = this;
    return this.units.map(({ file, model, macros, symbols }) => ({
      file,
      model,
      macros,
      scope: symbols.fileScope,
      functions: symbols.functions.filter((symbol) => !dropped.has(symbol)),
      variables: [...symbols.variables]
        .filter(([variable, owner]) => !dropped.has(variable) && !(owner && dropped.has(owner)))
        .map(([variable]) => variable),
    }));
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
    this.dropped.add(loser);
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

function indexLibrary(library: LinkOptions["library"]): Map<string, SourceFile> {
  const index = new Map<string, SourceFile>();
  for (const [path, text] of Object.entries(library)) {
    const file = { path, text, isBundled: true };
    for (const name of text.match(LIBRARY_FUNCTION) ?? []) index.set(name, file);
    for (const [, name = ""] of text.matchAll(LIBRARY_VARIABLE)) index.set(name, file);
  }
  return index;
}
