/** What may be written at the cursor. */

import { KEYWORDS } from "../c/parser/keywords";
import type { Named } from "../c/semantics/symbols";
import { typeName } from "../c/type-names";
import type { CType, RecordLayout } from "../c/types";
import { codeOf } from "../common/c-text";
import { dirname } from "../common/paths";
import { flagOf, negatedFlagOf } from "../run/flags";
import { OPTION_HELP, OPTION_NAMES } from "../run/options";
import { API, HEADER_NAMES, findMember, publicHeaderOf, summaryOf, type ApiEntry, type NameKind } from "./api";
import { addIncludes, findIncludeSpot } from "./fixes";
import { documentationOf, isOwn, tagKeywordBefore } from "./lookup";
import { SNIPPETS } from "./snippets";
import { surroundingsAt, type Draft, type Surroundings } from "./surroundings";
import { isInProse, lineBefore, memberOwner, wordAt, type Edit } from "./text";

export interface Suggestion {
  readonly label: string;
  readonly kind: NameKind | "keyword" | "header" | "flag" | "snippet";
  /** Plain text. */
  readonly detail?: string;
  /** Markdown, which never holds text of the user's. */
  readonly documentation?: string;
  /** For a snippet, in the editor's snippet syntax. */
  readonly body?: string;
  /** Adds the `#include` lines that it needs and the file lacks. */
  readonly include?: Edit;
}

export interface Completion {
  /** Where the text that a suggestion replaces begins. */
  readonly start: number;
  readonly suggestions: readonly Suggestion[];
}

const OPEN_INCLUDE = /^\s*#\s*include\s*(["<])([^">]*)$/;
const OPEN_FLAG = /^\s*\/[/*]\s*pintoscope:(?:.*\s)?(-[\w-]*)$/;
const OPEN_DIRECTIVE = /^\s*#\s*\w*$/;
const KINDS = { variable: "variable", function: "function", typedef: "type", constant: "constant" } as const;

/** With `afterSymbol`, the user has typed a `.`, `>`, `"` or the like, and wants only what that asks for. */
export async function completeAt(draft: Draft, offset: number, afterSymbol = false): Promise<Completion | undefined> {
  const line = lineBefore(draft.text, offset);
  const [, delimiter, header] = OPEN_INCLUDE.exec(line) ?? [];
  if (header !== undefined)
    return { start: offset - header.length, suggestions: await suggestHeaders(draft, delimiter) };
  const [, flag] = OPEN_FLAG.exec(line) ?? [];
  if (flag !== undefined) return { start: offset - flag.length, suggestions: suggestFlags() };
  if (isInProse(draft.text, offset) || OPEN_DIRECTIVE.test(line)) return undefined;

  const code = codeOf(draft.text);
  const { word, start } = wordAt(code, offset);
  const before = code.slice(0, start);
  const owner = memberOwner(before);
  if (/^\d/.test(word) || (afterSymbol && !owner)) return undefined;
  const surroundings = await surroundingsAt(draft, owner?.start ?? start);
  if (owner) return { start, suggestions: suggestMembers(surroundings.recordOf(code.slice(owner.start, owner.end))) };

  const reached = surroundings.headers;
  const spot = findIncludeSpot(draft.text.slice(0, start));
  const including: Including = (headers) =>
    addIncludes(
      spot,
      headers.filter((name) => !reached.has(name)),
    );
  const keyword = tagKeywordBefore(before);
  const suggestions = keyword ? suggestTags(surroundings, keyword, including) : suggestNames(surroundings, including);
  const startsLine = lineBefore(code, start).trim() === "";
  return { start, suggestions: startsLine ? [...suggestions, ...suggestSnippets(before, including)] : suggestions };
}

/** In a file that holds at most a comment and the word that is being typed, the snippets that begin a program. */
export function completeEmptyFile(text: string, offset: number): Completion | undefined {
  if (!/^\w*$/.test(codeOf(text).trim()) || isInProse(text, offset)) return undefined;
  return { start: wordAt(text, offset).start, suggestions: SNIPPETS.filter(({ level }) => level === "program") };
}

type Including = (headers: readonly string[]) => Edit | undefined;

/** An editor offers a file's words only when nothing else is offered, so the program's own names are here too. */
function suggestNames({ names, macros }: Surroundings, including: Including): Suggestion[] {
  const own = [
    ...[...names].filter(([name, meaning]) => isOwn(name, meaning)).map(([name, meaning]) => suggestOwn(name, meaning)),
    ...[...macros].filter(([name, macro]) => isOwn(name, macro)).map(([label]) => ({ label, kind: "macro" }) as const),
  ];
  const keywords = [...KEYWORDS].filter((word) => !/^(?:_|float|double)/.test(word));
  const api = API.filter(({ kind }) => kind !== "tag" && kind !== "member");
  return firstOfEach([
    ...own,
    ...keywords.map((label) => ({ label, kind: "keyword" }) as const),
    ...suggestApi(api, including),
  ]);
}

function suggestOwn(label: string, { kind, type }: Named): Suggestion {
  return { label, kind: KINDS[kind], detail: kind === "typedef" ? undefined : typeName(type, label) };
}

function suggestTags({ tags }: Surroundings, keyword: string, including: Including): Suggestion[] {
  const fits = (type: CType): boolean => (type.kind === "record" ? type.record.keyword : "enum") === keyword;
  const api = API.filter(({ kind, declaration }) => kind === "tag" && declaration.startsWith(keyword));
  const declared = [...tags].filter(([, type]) => fits(type)).map(([label]) => ({ label, kind: "tag" }) as const);
  return firstOfEach([...suggestApi(api, including), ...declared]);
}

function suggestApi(entries: readonly ApiEntry[], including: Including): Suggestion[] {
  return entries.map((entry) => ({
    label: entry.name,
    kind: entry.kind,
    detail: entry.declaration,
    documentation: documentationOf(entry),
    include: including([publicHeaderOf(entry)]),
  }));
}

function suggestMembers(record: RecordLayout | undefined): Suggestion[] {
  return (record?.members ?? []).flatMap(({ name, type }): Suggestion[] => {
    if (name === undefined) return suggestMembers(type.kind === "record" ? type.record : undefined);
    const entry = record?.place?.file.isBundled ? findMember(record.tag, name) : undefined;
    return [{ label: name, kind: "member", detail: typeName(type, name), documentation: entry?.contract }];
  });
}

function suggestSnippets(codeBefore: string, including: Including): Suggestion[] {
  const isInBody = codeBefore.split("{").length > codeBefore.split("}").length;
  const fitting = SNIPPETS.filter(({ level }) => level === (isInBody ? "statement" : "declaration"));
  return fitting.map((snippet) => ({ ...snippet, include: including(snippet.headers) }));
}

async function suggestHeaders({ host, path }: Draft, delimiter: string | undefined): Promise<Suggestion[]> {
  const isQuoted = delimiter === '"';
  const ours = HEADER_NAMES.filter((header) => !isQuoted || header.includes("/"));
  const folder = dirname(path);
  const beside = isQuoted && (await host.kindOf(folder)) === "folder" ? await host.listFolder(folder) : [];
  return [
    ...ours.map((label) => ({ label, kind: "header", documentation: summaryOf(label) }) as const),
    ...beside.filter((name) => name.endsWith(".h")).map((label) => ({ label, kind: "header" }) as const),
  ];
}

function suggestFlags(): Suggestion[] {
  return OPTION_NAMES.flatMap((name) => {
    const { value, description } = OPTION_HELP[name];
    const flags = value ? [flagOf(name)] : [flagOf(name), negatedFlagOf(name)];
    return flags.map((label) => ({ label, kind: "flag", detail: value, documentation: description }) as const);
  });
}

function firstOfEach(suggestions: readonly Suggestion[]): Suggestion[] {
  const labels = new Set<string>();
  return suggestions.filter(({ label }) => !labels.has(label) && labels.add(label));
}
