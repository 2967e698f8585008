/** What may be written at the cursor. */

import { KEYWORDS } from "../c/parser/keywords";
import type { Macro } from "../c/preprocessor/macros";
import type { Named } from "../c/semantics/symbols";
import { typeName } from "../c/type-names";
import type { CType, RecordLayout } from "../c/types";
import { codeOf } from "../common/c-text";
import { dirname } from "../common/paths";
import { flagOf, negatedFlagOf } from "../run/flags";
import { OPTION_HELP, OPTION_NAMES } from "../run/options";
import { API, HEADER_NAMES, findMember, publicHeaderOf, summaryOf, type ApiEntry, type NameKind } from "./api";
import { addIncludes, findIncludeOffset } from "./fixes";
import { documentationOf, isUserDefined, tagKeywordBefore } from "./lookup";
import { isMarkedAsTest } from "./pintos-files";
import { SNIPPETS, startOfSnippetName } from "./snippets";
import { visibleNamesAt, type SourceDocument, type VisibleNames } from "./visible-names";
import { includesOf, isInCommentOrLiteral, lineBefore, memberOwner, wordAt, type TextEdit } from "./text";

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
  readonly include?: TextEdit;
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

/** `afterSymbol` means that typing a symbol such as `.` or `"` began the request. Then plain names are not offered. */
export async function completeAt(
  source: SourceDocument,
  offset: number,
  afterSymbol = false,
): Promise<Completion | undefined> {
  const line = lineBefore(source.text, offset);
  const [, delimiter, header] = OPEN_INCLUDE.exec(line) ?? [];
  if (header !== undefined)
    return { start: offset - header.length, suggestions: await suggestHeaders(source, delimiter) };
  const [, flag] = OPEN_FLAG.exec(line) ?? [];
  if (flag !== undefined) return { start: offset - flag.length, suggestions: suggestFlags() };
  if (isInCommentOrLiteral(source.text, offset) || OPEN_DIRECTIVE.test(line)) return undefined;

  const code = codeOf(source.text);
  const snippetStart = startOfSnippetName(code, offset);
  const { word, start: wordStart } = wordAt(code, offset);
  const start = snippetStart ?? wordStart;
  const before = code.slice(0, start);
  const owner = memberOwner(before);
  if (/^\d/.test(word) || (afterSymbol && !owner && snippetStart === undefined)) return undefined;
  const visible = await visibleNamesAt(source, owner?.start ?? start);
  if (owner) return { start, suggestions: suggestMembers(visible.recordOf(code.slice(owner.start, owner.end))) };

  if (source.kernel && !isMarkedAsTest(source.text)) {
    const keyword = tagKeywordBefore(before);
    const suggestions = keyword ? suggestOwnTags(visible, keyword) : suggestOwnNames(visible, isInUserFile);
    return snippetStart === undefined ? { start, suggestions } : undefined;
  }

  const reached = visible.headers;
  const includeOffset = findIncludeOffset(source.text.slice(0, start));
  const written = includesOf(source.text).map((include) => include.header);
  const includeEdit: IncludeEditor = (headers) =>
    addIncludes(
      includeOffset,
      headers.filter((name) => !reached.has(name) && !written.includes(name)),
    );
  if (snippetStart !== undefined) return { start, suggestions: suggestSnippets(before, includeEdit) };
  const keyword = tagKeywordBefore(before);
  const suggestions = keyword ? suggestTags(visible, keyword, includeEdit) : suggestNames(visible, includeEdit);
  const startsLine = lineBefore(code, start).trim() === "";
  return { start, suggestions: startsLine ? [...suggestions, ...suggestSnippets(before, includeEdit)] : suggestions };
}

/** In a file that holds at most a comment and the word that is being typed, the snippets that begin a program. */
export function completeEmptyFile(text: string, offset: number): Completion | undefined {
  const code = codeOf(text);
  if (!/^[\w-]*$/.test(code.trim()) || isInCommentOrLiteral(text, offset)) return undefined;
  const start = startOfSnippetName(code, offset) ?? wordAt(text, offset).start;
  return { start, suggestions: SNIPPETS.filter(({ level }) => level === "program") };
}

/** Gives the edit that includes those of the headers that the file lacks. */
type IncludeEditor = (headers: readonly string[]) => TextEdit | undefined;

/** The program's own names are included, because VS Code stops offering a file's words once we offer anything. */
function suggestNames(visible: VisibleNames, includeEdit: IncludeEditor): Suggestion[] {
  const api = API.filter(({ kind }) => kind !== "tag" && kind !== "member");
  return withoutRepeats([...suggestOwnNames(visible, isUserDefined), ...suggestApi(api, includeEdit)]);
}

/** What the user's files declare, and C's keywords. */
function suggestOwnNames({ names, macros }: VisibleNames, isWanted: typeof isUserDefined): Suggestion[] {
  const own = [
    ...[...names]
      .filter(([name, definition]) => isWanted(name, definition))
      .map(([name, definition]) => suggestOwn(name, definition)),
    ...[...macros]
      .filter(([name, macro]) => isWanted(name, macro))
      .map(([label]) => ({ label, kind: "macro" }) as const),
  ];
  const keywords = [...KEYWORDS].filter((word) => !/^(?:_|float|double)/.test(word));
  return withoutRepeats([...own, ...keywords.map((label) => ({ label, kind: "keyword" }) as const)]);
}

function isInUserFile(_name: string, { place }: Named | Macro): boolean {
  return place?.file.isBundled === false;
}

function suggestOwn(label: string, { kind, type }: Named): Suggestion {
  return { label, kind: KINDS[kind], detail: kind === "typedef" ? undefined : typeName(type, label) };
}

function suggestTags(visible: VisibleNames, keyword: string, includeEdit: IncludeEditor): Suggestion[] {
  const api = API.filter(({ kind, declaration }) => kind === "tag" && declaration.startsWith(keyword));
  return withoutRepeats([...suggestApi(api, includeEdit), ...suggestOwnTags(visible, keyword)]);
}

function suggestOwnTags({ tags }: VisibleNames, keyword: string): Suggestion[] {
  const fits = (type: CType): boolean => (type.kind === "record" ? type.record.keyword : "enum") === keyword;
  return [...tags].filter(([, type]) => fits(type)).map(([label]) => ({ label, kind: "tag" }));
}

function suggestApi(entries: readonly ApiEntry[], includeEdit: IncludeEditor): Suggestion[] {
  return entries.map((entry) => ({
    label: entry.name,
    kind: entry.kind,
    detail: entry.declaration,
    documentation: documentationOf(entry),
    include: includeEdit([publicHeaderOf(entry)]),
  }));
}

function suggestMembers(record: RecordLayout | undefined): Suggestion[] {
  return (record?.members ?? []).flatMap(({ name, type }): Suggestion[] => {
    if (name === undefined) return suggestMembers(type.kind === "record" ? type.record : undefined);
    const entry = record?.place?.file.isBundled ? findMember(record.tag, name) : undefined;
    return [{ label: name, kind: "member", detail: typeName(type, name), documentation: entry?.contract }];
  });
}

function suggestSnippets(codeBefore: string, includeEdit: IncludeEditor): Suggestion[] {
  const isInBody = codeBefore.split("{").length > codeBefore.split("}").length;
  const fitting = SNIPPETS.filter(({ level }) => level === (isInBody ? "statement" : "declaration"));
  return fitting.map((snippet) => ({ ...snippet, include: includeEdit(snippet.headers) }));
}

async function suggestHeaders({ host, path }: SourceDocument, delimiter: string | undefined): Promise<Suggestion[]> {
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

function withoutRepeats(suggestions: readonly Suggestion[]): Suggestion[] {
  const labels = new Set<string>();
  return suggestions.filter(({ label }) => !labels.has(label) && labels.add(label));
}
