/** Snippets are offered through completion: those in an extension's manifest would appear in all C. */

import declarations from "../../snippets/declarations.json";
import programs from "../../snippets/programs.json";
import statements from "../../snippets/statements.json";
import { codeOf } from "../common/c-text";
import { findName, publicHeaderOf } from "./api";
import { lineBefore } from "./text";

export interface Snippet {
  readonly label: string;
  readonly kind: "snippet";
  /** Where it is offered: in an empty file, between functions, or inside a function. */
  readonly level: "program" | "declaration" | "statement";
  readonly detail: string;
  readonly body: string;
  /** The headers of the calls and constants that it uses. */
  readonly headers: readonly string[];
}

type SnippetFile = Record<string, { prefix: string; description: string; body: string[] }>;

export const SNIPPETS: readonly Snippet[] = [
  ...readSnippets(programs, "program"),
  ...readSnippets(declarations, "declaration"),
  ...readSnippets(statements, "statement"),
];

/**
 * A snippet's name has hyphens, which end a word of C. If the line so far is the start of such a name, typed past a
 * hyphen, this is the offset at which the name begins.
 */
export function startOfSnippetName(code: string, offset: number): number | undefined {
  const typed = lineBefore(code, offset).trimStart();
  const [, firstWord] = /^([a-z]+-)[a-z-]*$/.exec(typed) ?? [];
  const isSnippet = firstWord !== undefined && SNIPPETS.some(({ label }) => label.startsWith(firstWord));
  return isSnippet ? offset - typed.length : undefined;
}

function readSnippets(file: SnippetFile, level: Snippet["level"]): Snippet[] {
  return Object.values(file).map(({ prefix, description, body: lines }) => {
    const body = lines.join("\n");
    const entries = (codeOf(body).match(/\w+/g) ?? []).flatMap((word) => findName(word) ?? []);
    const headers = [...new Set(entries.map(publicHeaderOf))];
    return { label: prefix, kind: "snippet", level, detail: description, body, headers };
  });
}
