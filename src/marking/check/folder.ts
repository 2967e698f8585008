/** The tests of one folder, each paired with the files that judge it. */

import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { basename, extname, join } from "../../common/paths";
import { translateProgram, type Translated } from "../../run/build";
import { findEntries, testNameOf } from "../../run/entries";
import { parseEntryCall } from "../../run/entry-call";
import { optionsInComments } from "../../run/flags";
import type { Options } from "../../run/options";
import { findPintosTree, isKernelSource } from "../../run/pintos-tree";
import { readRegistry, type Registry } from "../../run/registry";
import { definesTestsByMacro, guessMacroTests, needsPreprocessor, scanCandidates, type Candidate } from "./scan";
import type { TestCase } from "./test-case";

export const JUDGE_FILE = /\.(ck|expected)$/;
const USER_PROGRAM = /^[ \t]*#[ \t]*include[ \t]*(<syscall(-nr)?\.h>|"tests\/(lib|main)\.h")/m;

export interface Folder {
  readonly host: Host;
  readonly path: string;
  readonly names: ReadonlySet<string>;
  readonly registry: Registry;
  readonly tree: string | undefined;
  readonly options: Options;
}

export interface FileTests {
  readonly tests: readonly TestCase[];
  readonly text: string;
}

export async function openFolder(host: Host, path: string, options: Options): Promise<Folder> {
  const [names, registry, tree] = await Promise.all([
    host.listFolder(path),
    readRegistry(host, path),
    findPintosTree(host, join(path, "tests.c")),
  ]);
  return { host, path, names: new Set(names.sort()), registry, tree, options };
}

/** The tests of every C file, and one that fails for each checker that has lost its test. */
export async function testsOfFolder(
  folder: Folder,
  optionsOf: (source: string) => Options = () => folder.options,
): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  for (const name of folder.names) {
    if (extname(name) !== ".c") continue;
    const options = optionsOf(join(folder.path, name));
    tests.push(...(await testsOfFile({ ...folder, options }, name, false)).tests);
  }
  const claimed = new Set(tests.flatMap(({ expected, checker }) => [expected, checker]));
  const lost = [...folder.names].filter((name) => JUDGE_FILE.test(name) && !claimed.has(join(folder.path, name)));
  const stems = new Set(lost.map((name) => name.replace(JUDGE_FILE, "")));
  const orphans = folder.options.entry === undefined ? [...stems].map((stem) => plainCase(folder, stem)) : [];
  return [...tests, ...orphans];
}

/** A file that the user has named is a test if it has any entry; otherwise it must look like one. */
export async function testsOfFile(folder: Folder, name: string, isNamed: boolean): Promise<FileTests> {
  const source = join(folder.path, name);
  const stem = basename(name, extname(name));
  const fileCase = { ...plainCase(folder, stem, name), source };
  let text = "";
  try {
    if ((await folder.host.kindOf(source)) !== "file") return { tests: [], text };
    text = await readText(folder.host, source);
    const tests = isKernelSource(source, text, folder.tree) ? [] : await pickTests(folder, fileCase, text, isNamed);
    if (tests.length > 0 || folder.options.entry) return { tests, text };
    const isTest = isJudged(fileCase) || (await hidesTestsBehindError(folder, source, text));
    return { tests: isTest ? [fileCase] : [], text };
  } catch (error) {
    // The run meets the same error, and reports it as this test's failure.
    if (error instanceof InputError) return { tests: [fileCase], text };
    throw error;
  }
}

/** A file whose macros define tests, and which does not compile, must fail even if no test's name is known. */
async function hidesTestsBehindError(folder: Folder, source: string, text: string): Promise<boolean> {
  if (!definesTestsByMacro(text) || USER_PROGRAM.test(text)) return false;
  return (await translateAlone(folder, source)).program === undefined;
}

/** A user's own kernel takes long to compile, and does not change which tests a file has. */
function translateAlone({ host, options }: Folder, source: string): Promise<Translated> {
  return translateProgram(host, source, { ...options, kernel: "reference" });
}

type FileCase = TestCase & { readonly source: string };

async function pickTests(folder: Folder, file: FileCase, text: string, isNamed: boolean): Promise<TestCase[]> {
  if (USER_PROGRAM.test(text) && !isNamed) return [];
  if (isNamed && parseEntryCall(folder.options.entry ?? "")) return [file];
  const candidates = await findCandidates(folder, file.source, text);
  const all = candidates.flatMap((candidate) => casesOf(folder, file, candidate).map((test) => ({ candidate, test })));
  const chosen = all.filter(({ candidate, test }) => {
    if (isJudged(test) || test.registeredName !== undefined) return true;
    if (candidate.name === "main") return isNamed || folder.tree === undefined;
    return candidate.name.startsWith("test_") && !candidate.isUsed;
  });
  if (chosen.length === 0 && all.length === 1 && (isNamed || isJudged(file))) chosen.push(...all);

  const wanted = folder.options.entry ?? optionsInComments({ path: file.source, text, isBundled: false }).entry;
  const tests = chosen.map(({ test }) => test);
  if (wanted === undefined) return shareFileJudges(file, tests);
  const isWanted = ({ entry, name }: TestCase): boolean => entry === wanted || name === wanted;
  const named = all.map(({ test }) => test).filter(isWanted);
  if (folder.options.entry === undefined) {
    const others = tests.filter((test) => isJudged(test) && !isWanted(test) && test.name !== file.name);
    return [...(named.length > 0 ? shareFileJudges(file, named) : [file]), ...others];
  }
  return shareFileJudges(file, [...new Set([...tests, ...named])]).filter(isWanted);
}

async function findCandidates(folder: Folder, source: string, text: string): Promise<Candidate[]> {
  const scanned = scanCandidates(text);
  if (!needsPreprocessor(text)) return scanned;
  const { program } = await translateAlone(folder, source);
  if (!program) {
    const guessed = guessMacroTests(text, functionsNamedIn(folder));
    return [...scanned, ...guessed.filter(({ name }) => !scanned.some((other) => other.name === name))];
  }
  const own = findEntries(program).filter(({ symbol }) => program.units[0]?.functions.includes(symbol));
  return own.map(({ symbol: { name, place } }) => ({
    name,
    line: place.file.path === source ? place.line : 1,
    isUsed: scanned.some((candidate) => candidate.name === name && candidate.isUsed),
  }));
}

/** The functions that the folder's tests.c, checkers and expected outputs are meant for. */
function functionsNamedIn({ names, registry }: Folder): string[] {
  const listed = new Set([...registry.names.values()].flat());
  const stems = [...names].filter((name) => JUDGE_FILE.test(name)).map((name) => name.replace(JUDGE_FILE, ""));
  const unlisted = stems.filter((stem) => !listed.has(stem) && !names.has(`${stem}.c`));
  return [...new Set([...registry.names.keys(), ...unlisted.map((stem) => `test_${stem.replaceAll("-", "_")}`)])];
}

/** One test for each name under which the function is registered, or else one of its own name. */
function casesOf(folder: Folder, file: FileCase, { name: entry, line }: Candidate): TestCase[] {
  if (entry === "main") return [{ ...file, entry, line }];
  const names: readonly (string | undefined)[] = folder.registry.names.get(entry) ?? [undefined];
  return names.map((registeredName) => ({
    ...plainCase(folder, registeredName ?? testNameOf(entry)),
    source: file.source,
    entry,
    line,
    registeredName,
  }));
}

/** A test with no `.expected` or `.ck` of its own name takes the file's, unless another test has the file's name. */
function shareFileJudges(file: FileCase, tests: readonly TestCase[]): TestCase[] {
  if (tests.some(({ name }) => name === file.name)) return [...tests];
  const { expected, checker, acceptInto } = file;
  if (tests.length > 1) return tests.map((test) => (isJudged(test) ? test : { ...test, expected, checker }));
  return tests.map((test) => ({
    ...test,
    ...(test.checker === undefined && { checker }),
    ...(test.expected === undefined && { expected, acceptInto }),
  }));
}

/** A test of this name, not yet tied to a function. `x.c.expected` is another spelling of `x.expected`. */
function plainCase({ path, names, registry }: Folder, name: string, fileName = name): TestCase {
  const find = (extension: string): string | undefined => {
    const found = [name + extension, fileName + extension].find((file) => names.has(file));
    return found && join(path, found);
  };
  const expected = find(".expected");
  return {
    name,
    source: undefined,
    entry: undefined,
    line: 1,
    registeredName: undefined,
    needsMlfqs: registry.schedulerOf(name) === "mlfqs",
    expected,
    checker: find(".ck"),
    acceptInto: expected ?? join(path, `${name}.expected`),
  };
}

export function isJudged({ expected, checker }: TestCase): boolean {
  return expected !== undefined || checker !== undefined;
}
