import { type CompiledUnit, TranslationCache } from "./cache";
import { type DataModel, ILP32 } from "./data-model";
import type { Diagnostic } from "./diagnostics";
import { link, type LinkOptions } from "./link";
import { type ParsedUnit, parsedUnit } from "./parsed-unit";
import { Parser } from "./parser/parser";
import { translationUnit } from "./parser/unit";
import { headerDeclaring } from "./parser/unknown-names";
import { type IncludeOptions, Includes } from "./preprocessor/includes";
import { Preprocessor } from "./preprocessor/preprocessor";
import { Fatal, Reporter } from "./reporter";
import type { Named } from "./semantics/symbols";
import type { SourceFile } from "./source";
import type { LinkedProgram } from "./tree";
import { explainUndeclaredCall } from "./undeclared-calls";

export interface TranslateRequest extends IncludeOptions, LinkOptions {
  /** Each is `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** ILP32 by default. */
  readonly model?: DataModel;
  /** With a cache, a file is compiled again only if it or one of its headers has changed. */
  readonly cache?: TranslationCache;
}

export interface Translation {
  /** None if there are errors. */
  readonly program: LinkedProgram | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The user's files that were read. */
  readonly files: readonly SourceFile[];
}

/** Preprocesses, parses, checks and links a program. */
export async function translate(request: TranslateRequest): Promise<Translation> {
  const reporter = new Reporter();
  const compiler = new UnitCompiler(request);

  async function parse(file: SourceFile): Promise<ParsedUnit> {
    const { diagnostics, parsed } = await compiler.unitOf(file);
    reporter.addAll(diagnostics);
    if (!parsed) throw new Fatal();
    return parsed;
  }

  const units: ParsedUnit[] = [];
  for (const file of request.sources) await parse(file).then((unit) => units.push(unit), ignoreFatal);
  const program = reporter.errors === 0 ? await link(units, request, parse, reporter).catch(ignoreFatal) : undefined;
  const faultyCalls = program ? await findFaultyCalls(units, program.externals, compiler) : [];
  for (const { place, message } of faultyCalls) reporter.warn(place, message);
  return {
    program: reporter.errors === 0 && program ? { ...program, model: compiler.model, faultyCalls } : undefined,
    diagnostics: reporter.diagnostics,
    files: compiler.includes.filesRead,
  };
}

async function findFaultyCalls(
  units: readonly ParsedUnit[],
  externals: LinkedProgram["externals"],
  compiler: UnitCompiler,
): Promise<LinkedProgram["faultyCalls"]> {
  const faulty = [];
  for (const call of units.flatMap(({ symbols }) => symbols.undeclaredCalls)) {
    const { name } = call.symbol;
    const real = externals.get(name) ?? (await compiler.declarationInHeaders(name));
    const message = real?.kind === "function" ? explainUndeclaredCall(call, real.type, compiler.model) : undefined;
    if (message !== undefined) faulty.push({ place: call.place, message });
  }
  return faulty;
}

/** Takes each unit from the cache, or else compiles it. */
class UnitCompiler {
  readonly includes: Includes;
  private readonly cache: TranslationCache;
  readonly model: DataModel;
  private readonly isKernel: boolean;
  private readonly declarations = new Map<string, Named | undefined>();

  constructor(private readonly request: TranslateRequest) {
    this.cache = request.cache ?? new TranslationCache();
    this.model = request.model ?? ILP32;
    this.isKernel = request.linkerSymbols !== undefined;
    this.includes = new Includes(request, { isKernel: this.isKernel, intern: (file) => this.cache.intern(file) });
  }

  async unitOf(source: SourceFile): Promise<CompiledUnit> {
    const file = this.cache.intern(source);
    const defines = file.isBundled ? [] : this.request.defines;
    const settings = JSON.stringify([this.isKernel, this.model.name, defines]);
    const unit = (await this.findUpToDate(file, settings)) ?? { settings, ...(await this.compile(file, defines)) };
    this.cache.keepUnit(file, unit);
    return unit;
  }

  /** How our own headers declare a name. */
  async declarationInHeaders(name: string): Promise<Named | undefined> {
    if (!this.declarations.has(name)) {
      const header = headerDeclaring(this.request, name);
      const unit = header && (await this.unitOf({ path: header, text: `#include ${header}\n`, isBundled: true }));
      this.declarations.set(name, unit ? unit.parsed?.symbols.lookup(name) : undefined);
    }
    return this.declarations.get(name);
  }

  private async findUpToDate(file: SourceFile, settings: string): Promise<CompiledUnit | undefined> {
    for (const unit of this.cache.unitsOf(file)) {
      if (unit.settings === settings && (await this.includes.findsTheSame(unit.lookups))) return unit;
    }
    return undefined;
  }

  private async compile(file: SourceFile, defines: readonly string[]): Promise<Omit<CompiledUnit, "settings">> {
    const { cache, isKernel, model } = this;
    const reporter = new Reporter();
    let lookups: CompiledUnit["lookups"] = [];
    let parsed: ParsedUnit | undefined;
    try {
      const preprocessor = new Preprocessor(file, this.includes, reporter, model, (header) =>
        cache.firstSectionsOf(header, model),
      );
      lookups = preprocessor.lookups;
      const preprocessed = await preprocessor.run(defines);
      // Without a header, or with a broken literal, whatever the parser could say would mislead.
      if (reporter.errors > 0) throw new Fatal();
      const parser = new Parser({ ...preprocessed, headers: this.request.headers, isKernel }, reporter);
      translationUnit(parser, cache.declarations);
      parsed = parsedUnit({ file, model, macros: preprocessed.macros }, parser.symbols);
    } catch (error) {
      ignoreFatal(error);
    }
    return { lookups, diagnostics: reporter.diagnostics, parsed };
  }
}

function ignoreFatal(error: unknown): undefined {
  if (error instanceof Fatal) return undefined;
  throw error;
}
