/** Finds the functions that could be tests in a file's text, so that they are known also while it does not compile. */

import { blank, codeOf, withoutComments } from "../../common/c-text";

export interface Candidate {
  readonly name: string;
  readonly line: number;
  /** Another function of the file mentions it. */
  readonly isUsed: boolean;
}

const DIRECTIVE = /^[ \t]*#(?:.*\\\n)*.*/gm;
const HEADER = /(?:\bvoid (?:[A-Z_]+ )?(\w+) \( (?:void )?\)|\b(main) \([^;]*\))$/;

/** `main` and each `void f (void)` that is not static. */
export function scanCandidates(text: string): Candidate[] {
  const code = codeOf(text).replace(DIRECTIVE, blank);
  const defined = new Map<string, number>();
  const mentioned = new Set<string>();
  let declaration: { word: string; line: number }[] = [];
  let [depth, line] = [0, 1];
  for (const [word] of code.matchAll(/\w+|[^ \t\r]/g)) {
    if (word === "\n") line++;
    else if (word === "}") depth = Math.max(0, depth - 1);
    else if (word === "{" || word === ";") {
      const name = word === "{" && depth++ === 0 ? definedName(declaration.map((token) => token.word)) : undefined;
      if (name) defined.set(name, declaration.findLast((token) => token.word === name)?.line ?? line);
      declaration = [];
    } else if (depth > 0) mentioned.add(word);
    else declaration.push({ word, line });
  }
  return [...defined].map(([name, line]) => ({ name, line, isUsed: name !== "main" && mentioned.has(name) }));
}

/** Whether the preprocessor may add or remove a test, so that only the compiler can tell which there are. */
export function needsPreprocessor(text: string): boolean {
  return /^[ \t]*#[ \t]*(?:if|define\b(?:.*\\\n)*.*\b(?:test_|void\b)|include[ \t]*".*\.c")/m.test(text);
}

export function definesTestsByMacro(text: string): boolean {
  return macroDefinitions(text).some((definition) => /\bvoid[\s\\]+(?:test_|\w+\s*##)/.test(definition));
}

/**
 * For a file that does not compile: those of the functions that its macros may define. A macro either pastes a name
 * together, as in `test_crowd_##N`, or is given the whole name as an argument.
 */
export function guessMacroTests(text: string, functions: readonly string[]): Candidate[] {
  const prefixes = macroDefinitions(text).flatMap((line) => line.match(/\btest_\w*(?=\s*##)/g) ?? []);
  const code = withoutComments(text).replace(DIRECTIVE, blank);
  const macroArguments = new Set(code.match(/^\w+ *\(.*/gm)?.flatMap((call) => call.match(/\w+/g)?.slice(1) ?? []));
  const isPasted = (name: string): boolean =>
    prefixes.some(
      (prefix) => name.startsWith(prefix) && (prefix !== "test_" || macroArguments.has(name.slice(prefix.length))),
    );
  return functions
    .filter((name) => isPasted(name) || macroArguments.has(name))
    .map((name) => ({ name, line: 1, isUsed: false }));
}

function macroDefinitions(text: string): string[] {
  return (
    withoutComments(text)
      .match(DIRECTIVE)
      ?.filter((line) => /^\s*#\s*define\b/.test(line)) ?? []
  );
}

function definedName(words: readonly string[]): string | undefined {
  const match = words.includes("static") ? undefined : HEADER.exec(words.slice(-40).join(" "));
  return match?.[1] ?? match?.[2];
}
