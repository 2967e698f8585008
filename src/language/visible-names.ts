/** The names that are in scope at one point of a file. The compiler's own parser finds them, and skips any errors. */

import headers from "bundled:include";
import { DATA_MODELS, ILP32 } from "../c/data-model";
import type { Diagnostic } from "../c/diagnostics";
import { parseExpression, visibleAt } from "../c/parse-expression";
import { Parser } from "../c/parser/parser";
import { translationUnit } from "../c/parser/unit";
import { Includes, type HeaderName } from "../c/preprocessor/includes";
import type { Macro } from "../c/preprocessor/macros";
import { Preprocessor } from "../c/preprocessor/preprocessor";
import type { Token } from "../c/preprocessor/token";
import { Abandoned, Fatal, Reporter } from "../c/reporter";
import { openScope, scopeChain, type Named } from "../c/semantics/symbols";
import type { Place, SourceFile } from "../c/source";
import type { TranslateRequest } from "../c/translate";
import type { Scope } from "../c/tree";
import type { CType, RecordLayout } from "../c/types";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { optionsInComments } from "../run/flags";
import { mergeOptions, type Options } from "../run/options";
import { dataModelOf, findPintosTree, withTreePaths } from "../run/pintos-tree";
import { readKernelHeader, type KernelFile } from "./kernel-files";
import { pointAt } from "./text";

/** A C file as it is in the editor, with its unsaved changes. */
export interface SourceDocument {
  readonly host: Host;
  readonly path: string;
  readonly text: string;
  /** The options that `launch.json` gives it. */
  readonly options: Options;
  /** Given if the file is compiled with the headers of the user's own kernel, and not with ours. */
  readonly kernel?: KernelFile;
}

export class VisibleNames {
  constructor(
    private readonly file: SourceFile,
    private readonly scope: Scope = openScope(undefined),
    readonly macros: ReadonlyMap<string, Macro> = new Map(),
  ) {}

  get names(): Map<string, Named> {
    return new Map(this.scopes().flatMap(({ names }) => [...names]));
  }

  get tags(): Map<string, CType> {
    return new Map(this.scopes().flatMap(({ tags }) => [...tags]));
  }

  /** Our headers that the file includes, directly or not. Each one is found by its macros, such as its include guard. */
  get headers(): Set<string> {
    return new Set([...this.macros.values()].flatMap(({ place: { file } }) => (file.isBundled ? [file.path] : [])));
  }

  /** The struct or union that an expression is, or points to. */
  recordOf(expression: string): RecordLayout | undefined {
    const { file, scope, macros } = this;
    const parsed = parseExpression(
      expression,
      { file, model: ILP32, scope, macros, functions: [], variables: [] },
      scope,
    );
    if ("error" in parsed) return undefined;
    const { type } = parsed.expression;
    const target = type.kind === "pointer" ? type.target : type.kind === "array" ? type.element : type;
    return target.kind === "record" ? target.record : undefined;
  }

  /** Outermost first, so that an inner name wins. */
  private scopes(): Scope[] {
    return scopeChain(this.scope).reverse();
  }
}

/** Records which scope is open when parsing reaches `target`. */
class ScopeFindingParser extends Parser {
  target: Place | undefined;
  scopeAtTarget: Scope | undefined;

  override at(text: string): boolean {
    this.watch();
    return super.at(text);
  }

  override accept(text: string): Token | undefined {
    this.watch();
    return super.accept(text);
  }

  private watch(): void {
    const { token, target } = this;
    if (token.file === target?.file && (token.line - target.line || token.column - target.column) >= 0)
      this.scopeAtTarget ??= this.symbols.scope;
  }
}

export async function visibleNamesAt(source: SourceDocument, offset: number): Promise<VisibleNames> {
  return (await parseDocument(source, offset)).visible;
}

/** Compiles the document's unit alone, without linking it. */
export async function parseDocument(
  source: SourceDocument,
  offset = 0,
): Promise<{ visible: VisibleNames; diagnostics: readonly Diagnostic[] }> {
  const file = { path: source.path, text: source.text, isBundled: false };
  const target = { file, ...pointAt(source.text, offset), length: 0 };
  const reporter = new Reporter();
  const preprocessed = await preprocess(source, file, reporter).catch(ignoreBadInput);
  if (!preprocessed) return { visible: new VisibleNames(file), diagnostics: reporter.diagnostics };

  // After a missing header or a broken literal, what the parser reports would mislead.
  const earlyErrors = reporter.errors > 0 ? [...reporter.diagnostics] : undefined;
  const isKernel = source.kernel !== undefined;
  const parser = new ScopeFindingParser({ ...preprocessed, headers: {}, isKernel }, reporter);
  parser.target = target;
  try {
    translationUnit(parser);
  } catch (error) {
    ignoreBadInput(error);
  }
  const scope = visibleAt(parser.scopeAtTarget ?? parser.symbols.fileScope, target);
  return {
    visible: new VisibleNames(file, scope, preprocessed.macros),
    diagnostics: earlyErrors ?? reporter.diagnostics,
  };
}

/** The file that an `#include` in the document names. */
export async function findIncludedFile(source: SourceDocument, header: HeaderName): Promise<SourceFile | undefined> {
  const file = { path: source.path, text: source.text, isBundled: false };
  return new Includes(await requestFor(source, file)).find(header, file).catch(ignoreBadInput);
}

async function preprocess(
  source: SourceDocument,
  file: SourceFile,
  reporter: Reporter,
): ReturnType<Preprocessor["run"]> {
  const request = await requestFor(source, file);
  const path = source.kernel?.unit ?? file.path;
  const unit = path === file.path ? file : { path, text: await readText(source.host, path), isBundled: false };
  return new Preprocessor(unit, new Includes(request), reporter, request.model).run(request.defines);
}

async function requestFor({ host, kernel, options }: SourceDocument, file: SourceFile): Promise<TranslateRequest> {
  const { includePaths = [], defines = [], dataModel } = mergeOptions(validOptionsIn(file), options);
  const tree = await findPintosTree(host, file.path);
  return {
    sources: [file],
    includePaths: kernel ? [...kernel.includePaths, ...includePaths] : withTreePaths(includePaths, tree),
    model: DATA_MODELS[(kernel ? undefined : dataModel) ?? (await dataModelOf(host, tree))],
    defines: [...(kernel?.defines ?? []), ...defines],
    readFile: (path) => (kernel ? readKernelHeader(host, kernel, path) : host.readFile(path)),
    headers: kernel ? {} : headers,
    library: {},
    kernelCalls: new Set(),
  };
}

/** The options of the file's `// pintoscope:` comments, or none if a comment is wrong. */
export function validOptionsIn(file: SourceFile): Options {
  try {
    return optionsInComments(file);
  } catch (error) {
    return ignoreBadInput(error) ?? {};
  }
}

function ignoreBadInput(error: unknown): undefined {
  if (error instanceof Fatal || error instanceof Abandoned || error instanceof InputError) return undefined;
  throw error;
}
