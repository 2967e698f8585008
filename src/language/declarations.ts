/** Finds what the user wrote about a name: its declaration, its comment, and its definition in another file. */

import type { Place } from "../c/source";
import { codeOf, withoutComments } from "../common/c-text";
import { ignoreInputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { sourcesByLikelihood } from "./kernel-files";
import { pointAt } from "./text";

export type LinkedKind = "function" | "variable";

/** After a function's name: its parameters, which may hold parentheses of their own, and the start of its body. */
const FUNCTION_BODY = /^\s*\([^;{}]*\)\s*\{/;

/** Where one of the sources defines a function or a variable that is declared elsewhere. */
export async function findDefinition(
  host: Host,
  sources: readonly string[],
  { name, kind, place }: { readonly name: string; readonly kind: LinkedKind; readonly place: Place },
): Promise<Place | undefined> {
  for (const path of sourcesByLikelihood(sources, place.file.path)) {
    const text = (await readText(host, path).catch(ignoreInputError)) ?? "";
    const offset = text.includes(name) ? offsetOfDefinition(codeOf(text), name, kind) : undefined;
    if (offset !== undefined)
      return { file: { path, text, isBundled: false }, ...pointAt(text, offset), length: name.length };
  }
  return undefined;
}

function offsetOfDefinition(code: string, name: string, kind: LinkedKind): number | undefined {
  const declarations = code.replace(/^[ \t]*#(?:.*\\\r?\n)*.*/gm, (directive) => " ".repeat(directive.length));
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of declarations.matchAll(/[\w$]+|[{}();]/g)) {
    if ("{(".includes(token)) depth++;
    else if ("})".includes(token)) depth--;
    if (depth !== 0) continue;
    if (";}".includes(token)) start = index;
    if (token !== name || /\b(?:static|typedef)\b/.test(declarations.slice(start, index))) continue;
    const isExtern = /\bextern\b|\b(?:struct|union|enum)\s*$/.test(declarations.slice(start, index));
    if (kind === "function" ? FUNCTION_BODY.test(declarations.slice(index + name.length)) : !isExtern) return index;
  }
  return undefined;
}

/** Where a member is declared, in the struct or union whose body begins at `body`. */
export function placeOfMember(body: Place, name: string): Place {
  const { file } = body;
  const start = file.text.split("\n", body.line - 1).join("\n").length + body.column - 1;
  let depth = 0;
  for (const { 0: token, index } of codeOf(file.text)
    .slice(start)
    .matchAll(/[{}]|[\w$]+(?=\s*[;,:[)])/g)) {
    if (token === name && depth === 1) return { file, ...pointAt(file.text, start + index), length: name.length };
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) break;
  }
  return body;
}

/** A macro's `#define`, as it is written. */
export function directiveAt({ file, line }: Place): string {
  const lines = file.text.split(/\r?\n/).slice(line - 1);
  const last = lines.findIndex((text) => !text.endsWith("\\"));
  return withoutComments(lines.slice(0, last + 1).join("\n")).trim();
}

/** The comment at the end of the declaration's line, or else the one just above the declaration. Plain text. */
export function commentAt({ file, line }: Place): string {
  const split = (text: string): string[] => text.split(/\r?\n/);
  const [lines, code] = [split(file.text), split(withoutComments(file.text))];
  const isComment = (index: number): boolean => code[index]?.trim() === "" && lines[index]?.trim() !== "";
  const offsetOf = (index: number): number => lines.slice(0, index).join("\n").length;
  const text = lines.join("\n");

  const rest = text.slice(offsetOf(line - 1) + Number(line > 1) + (code[line - 1] ?? "").trimEnd().length);
  const [beside] = /^[ \t]*(?:\/\*[^]*?\*\/|\/\/.*)/.exec(rest) ?? [];
  if (beside) return textOfComment(beside);

  // Pintos writes a function's result type on the line above its name.
  const first = /^[\w \t*]*\w[\w \t*]*$/.test(code[line - 2] ?? "") ? line - 2 : line - 1;
  if (!isComment(first - 1)) return "";
  const above = text.slice(0, offsetOf(first)).trimEnd();
  if (above.endsWith("*/")) {
    const start = above.lastIndexOf("/*");
    const isOfEarlierCode = !isComment(pointAt(above, start).line - 1);
    return isOfEarlierCode ? "" : textOfComment(above.slice(start));
  }
  let top = first;
  while (isComment(top - 1) && lines[top - 1]?.trimStart().startsWith("//")) top--;
  return textOfComment(lines.slice(top, first).join("\n"));
}

/** Without the comment's marks, and with each paragraph on one line. */
function textOfComment(comment: string): string {
  const text = comment.replace(/\*+\/\s*$/, "").replace(/^[ \t]*(?:\/\*+!?<?|\/\/+|\*+(?=\s|$))/gm, "");
  const paragraphs = text.split(/\n[ \t]*\n/).map((paragraph) => paragraph.replace(/\s+/g, " ").trim());
  return paragraphs.filter(Boolean).join("\n\n");
}
