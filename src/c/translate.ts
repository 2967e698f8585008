import type { Diagnostic } from "./diagnostics";
import { link, type ParsedUnit } from "./link";
import { Parser } from "./parser/parser";
import { translationUnit } from "./parser/unit";
import { Includes } from "./preprocessor/includes";
import { Preprocessor } from "./preprocessor/preprocessor";
import { Fatal, Reporter } from "./reporter";
import type { SourceFile } from "./source";
import type { LinkedProgram } from "./tree";

export interface TranslateRequest {
  readonly sources: readonly SourceFile[];
  readonly includePaths: readonly string[];
  /** Each is `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** Gives undefined if there is no such file. */
  readFile(path: string): Promise<Uint8Array | undefined>;
  /** Our own headers, keyed as programs include them: `threads/thread.h`, `stdio.h`. */
  readonly headers: Readonly<Record<string, string>>;
  /** The units of our C library, such as `list.c`. */
  readonly library: Readonly<Record<string, string>>;
  readonly kernelCalls: ReadonlySet<string>;
  /** Given if the program is a whole kernel: the variables that its assembly files and its linker script define. */
  readonly linkerSymbols?: ReadonlySet<string>;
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
  const includes = new Includes(request);

  async function parse(file: SourceFile): Promise<ParsedUnit> {
    const errors = reporter.errors;
    const preprocessed = await new Preprocessor(file, includes, reporter).run(file.isBundled ? [] : request.defines);
    // Without a header, or with a broken literal, whatever the parser could say would mislead.
    if (reporter.errors > errors) throw new Fatal();
    const parser = new Parser(
      { ...preprocessed, headers: request.headers, isKernel: request.linkerSymbols !== undefined },
      reporter,
    );
    translationUnit(parser);
    return { file, macros: preprocessed.macros, symbols: parser.symbols };
  }

  const units: ParsedUnit[] = [];
  for (const file of request.sources) await parse(file).then((unit) => units.push(unit), ignoreFatal);
  const program = reporter.errors === 0 ? await link(units, request, parse, reporter).catch(ignoreFatal) : undefined;
  return {
    program: reporter.errors === 0 ? program : undefined,
    diagnostics: reporter.diagnostics,
    files: includes.filesRead,
  };
}

function ignoreFatal(error: unknown): undefined {
  if (error instanceof Fatal) return undefined;
  throw error;
}
