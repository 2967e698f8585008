/** The kernel's API, read from our headers. A doc comment there is the contract of the declaration after it. */

import headers from "bundled:include";
import { pointAt, type TextPosition } from "./text";

export type NameKind = "function" | "macro" | "constant" | "variable" | "type" | "tag" | "member";

export interface ApiEntry {
  readonly name: string;
  readonly kind: NameKind;
  /** For a member, the tag of its struct. */
  readonly owner: string | undefined;
  readonly declaration: string;
  /** For a function, or a macro that takes arguments. */
  readonly parameters: readonly string[] | undefined;
  /** Markdown. */
  readonly contract: string;
  readonly header: string;
  readonly point: TextPosition;
}

type Declared = Pick<ApiEntry, "name" | "kind" | "declaration"> & Partial<Pick<ApiEntry, "parameters">>;

/** A doc comment and its declaration. A function's declaration may span lines; any other is one line. */
const CONTRACT = /^( *)\/\*\* ([^]*?) \*\/\n *(\w[^;\n]*\([^;]*|.*)/gm;
const ATTRIBUTES = / (?:NO_RETURN|PRINTF_FORMAT \(.*?\)|__attribute__ \(\(.*\)\))/g;

export const API: readonly ApiEntry[] = Object.entries(headers)
  .flatMap(([header, text]) => readContracts(header, text))
  .filter(({ name }) => !name.startsWith("__"));

/** The headers that a program may include. */
export const HEADER_NAMES = Object.keys(headers).filter((header) => !header.startsWith("pintoscope/"));

/** A function, macro, constant, variable or typedef. */
export function findName(name: string): ApiEntry | undefined {
  return API.find((entry) => entry.name === name && entry.kind !== "tag" && entry.kind !== "member");
}

export function findTag(tag: string): ApiEntry | undefined {
  return API.find(({ name, kind }) => name === tag && kind === "tag");
}

export function findMember(tag: string | undefined, member: string): ApiEntry | undefined {
  return API.find(({ name, kind, owner }) => name === member && kind === "member" && owner === tag);
}

/** The header that a program includes for an entry. */
export function publicHeaderOf({ header }: ApiEntry): string {
  return HEADER_NAMES.includes(header) ? header : "threads/signal.h";
}

/** As Pintos writes it: the kernel's headers in quotes, the library's in angle brackets. */
export function includeLineFor(header: string): string {
  return header.includes("/") ? `#include "${header}"` : `#include <${header}>`;
}

/** The comment at the top of a header, which says what it is for. */
export function summaryOf(header: string): string {
  return /^\/\* ([^]*?) \*\//.exec(headers[header] ?? "")?.[1] ?? "";
}

function readContracts(header: string, text: string): ApiEntry[] {
  let tag: string | undefined;
  return [...text.matchAll(CONTRACT)].map(({ 0: all, 1: indent, 2: contract = "", 3: source = "", index }) => {
    const declared = readDeclaration(source.replace(/\s+/g, " ").replace(/[,;]$/, ""), indent !== "");
    if (declared.kind === "tag") tag = declared.name;
    const offset = index + all.length - source.length + source.search(new RegExp(`\\b${declared.name}\\b(?! \\*)`));
    const owner = declared.kind === "member" ? tag : undefined;
    return { parameters: undefined, ...declared, owner, contract, header, point: pointAt(text, offset) };
  });
}

function readDeclaration(source: string, isInBody: boolean): Declared {
  const [, macro, macroParameters] = /^#define (\w+)(?:\((.*?)\))?/.exec(source) ?? [];
  if (macro && macroParameters === undefined) return { name: macro, kind: "constant", declaration: source };
  if (macro) {
    const declaration = `#define ${macro}(${macroParameters})`;
    return { name: macro, kind: "macro", declaration, parameters: splitParameters(macroParameters) };
  }
  const [, enumerator] = (isInBody && /^(\w+)(?: =.*)?$/.exec(source)) || [];
  if (enumerator) return { name: enumerator, kind: "constant", declaration: source };

  const declaration = source.replace(ATTRIBUTES, "");
  const [, name = "", parameters] = /(\w+)(?:\[\w*\]| \((.*)\))?$/.exec(declaration) ?? [];
  if (isInBody) return { name, kind: "member", declaration };
  if (declaration.startsWith("typedef ")) return { name, kind: "type", declaration };
  if (parameters !== undefined) return { name, kind: "function", declaration, parameters: splitParameters(parameters) };
  return { name, kind: declaration.startsWith("extern ") ? "variable" : "tag", declaration };
}

function splitParameters(list = ""): string[] {
  return list === "" || list === "void" ? [] : list.split(/, (?![^(]*\))/);
}
