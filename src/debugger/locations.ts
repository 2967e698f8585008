/** The sites that a line or a function's name stands for. */

import { scopeChain } from "../c/semantics/symbols";
import type { Place, SourceFile } from "../c/source";
import { InputError } from "../common/errors";
import { didYouMean } from "../common/suggest";
import type { Program, Site, SiteId } from "../machine/program";
import type { Simulation } from "../run/simulation";
import { HANDLER_NAMES } from "../target/signals";
import { namesAt } from "./names";
import { MY_CODE } from "./own-code";

/** Tells whether a path that the program has is the one that the user means. */
export type PathTest = (path: string) => boolean;

/** The ids of the sites in the user's own functions that pass a test. */
export function findSites({ sites }: Program, test: (site: Site) => boolean, isIncluded = MY_CODE): SiteId[] {
  const found: SiteId[] = [];
  sites.forEach((site, id) => void (isIncluded(site) && test(site) && found.push(id)));
  return found;
}

/** The files that hold the user's functions. */
export function sourceFiles({ functions }: Program): SourceFile[] {
  const files = functions.filter(({ isLibrary }) => !isLibrary).map(({ symbol }) => symbol.definition?.end.file);
  return [...new Map(files.flatMap((file) => (file ? [[file.path, file]] : []))).values()];
}

/** The statements of a file, in the order of the text. */
export function statementsIn(program: Program, isPath: PathTest): { id: SiteId; site: Site }[] {
  const answers = new Map<SourceFile, boolean>();
  const isInFile = ({ file }: Place): boolean => {
    const answer = answers.get(file) ?? (!file.isBundled && isPath(file.path));
    answers.set(file, answer);
    return answer;
  };
  return program.sites
    .flatMap((site, id) => (site?.kind === "statement" && isInFile(site.place) ? [{ id, site }] : []))
    .sort((a, b) => a.site.place.line - b.site.place.line || a.site.place.column - b.site.place.column);
}

/**
 * The first statement at or after a place. There are several if a header's function is compiled into several files.
 * Throws an `InputError` if there is none.
 */
export function sitesAtLine(program: Program, isPath: PathTest, line: number, column = 0): SiteId[] {
  const statements = statementsIn(program, isPath);
  if (statements.length === 0) throw new InputError("the running program has no code from this file");
  const onLine = statements.filter(({ site }) => site.place.line === line);
  const first =
    onLine.find(({ site }) => site.place.column >= column) ??
    onLine.at(-1) ??
    statements.find(({ site }) => site.place.line > line);
  if (!first) throw new InputError("there is no code at or after this line");
  const { place } = first.site;
  const alike = statements.filter(({ site }) => site.place.line === place.line && site.place.column === place.column);
  // The statements that one macro expands to all have its place.
  return [...new Map(alike.reverse().map(({ id, site }) => [site.function, id])).values()];
}

/**
 * The first statements of the user's functions of this name or else, for a function of the kernel or the library, the
 * user's calls of it. Throws an `InputError` for a name that is neither.
 */
export function sitesOfFunction({ machine, setup, target }: Simulation, name: string): SiteId[] {
  const { program } = machine;
  const own = program.functions.filter(
    ({ symbol }) => symbol.name === name && symbol.definition?.end.file.isBundled === false,
  );
  if (own.length > 0) return own.map(({ firstStatement }) => firstStatement);
  const declared = scopeChain(namesAt(setup, undefined).scope).flatMap(({ names }) => [...names]);
  const known = new Set([
    ...target.kernelCalls,
    ...declared.filter(([, { kind }]) => kind === "function").map(([key]) => key),
  ]);
  if (known.has(name)) return findSites(program, ({ callee }) => callee === name);
  throw new InputError(`there is no function '${name}'${didYouMean(name, [...known, ...HANDLER_NAMES])}`);
}
