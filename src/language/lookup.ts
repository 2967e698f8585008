/** What the name under the cursor stands for. */

import type { Macro } from "../c/preprocessor/macros";
import type { Named } from "../c/semantics/symbols";
import type { Place } from "../c/source";
import { codeOf } from "../common/c-text";
import { findMember, findName, findTag, includeLineFor, publicHeaderOf, type ApiEntry } from "./api";
import { SIGNAL_RULES } from "./signal-rules";
import { visibleNamesAt, type SourceDocument, type VisibleNames } from "./visible-names";
import { memberOwner, openCall, wordAt } from "./text";

export type Definition =
  { readonly kind: "api"; readonly entry: ApiEntry } | { readonly kind: "own"; readonly place: Place };

/** None in comments and literals. A name that the program declares itself hides the kernel's. */
export async function definitionAt(source: SourceDocument, offset: number): Promise<Definition | undefined> {
  const code = codeOf(source.text);
  const { word, start } = wordAt(code, offset);
  if (!/^\D/.test(word)) return undefined;
  const before = code.slice(0, start);
  const owner = memberOwner(before);
  const visible = await visibleNamesAt(source, owner?.start ?? start);
  if (owner) {
    const record = visible.recordOf(code.slice(owner.start, owner.end));
    return record?.place?.file.isBundled ? choose(undefined, findMember(record.tag, word)) : undefined;
  }
  if (tagKeywordBefore(before)) {
    const type = visible.tags.get(word);
    return choose(type?.kind === "record" ? type.record.place : undefined, findTag(word));
  }
  return choose(placeOf(visible, word), findName(word));
}

/** If the offset is in the arguments of a kernel call: that call, and the index of the parameter at the offset. */
export async function callAt(
  source: SourceDocument,
  offset: number,
): Promise<{ entry: ApiEntry; index: number } | undefined> {
  const call = openCall(codeOf(source.text.slice(0, offset)));
  const definition = call && (await definitionAt(source, call.nameOffset));
  if (!call || definition?.kind !== "api" || !definition.entry.parameters) return undefined;
  const { parameters } = definition.entry;
  const index = parameters.at(-1) === "..." ? Math.min(call.argument, parameters.length - 1) : call.argument;
  return { entry: definition.entry, index };
}

/** Markdown, all of it our own text: the contract, a signal's rules, and the header to include. */
export function documentationOf(entry: ApiEntry): string {
  const rules = SIGNAL_RULES.get(entry.name)?.map((rule) => `- ${rule}`);
  return [entry.contract, rules?.join("\n"), `\`${includeLineFor(publicHeaderOf(entry))}\``]
    .filter(Boolean)
    .join("\n\n");
}

export function tagKeywordBefore(code: string): string | undefined {
  const { word } = wordAt(code, code.trimEnd().length);
  return ["struct", "union", "enum"].includes(word) ? word : undefined;
}

/** Whether the user's code defines the name. A kernel function that it only calls or declares again does not count. */
export function isUserDefined(name: string, definition: Named | Macro): boolean {
  if ("kind" in definition && definition.kind === "function" && !definition.definition && findName(name)) return false;
  return definition.place?.file.isBundled === false;
}

function placeOf({ macros, names }: VisibleNames, name: string): Place | undefined {
  const definition = macros.get(name) ?? names.get(name);
  return definition && isUserDefined(name, definition) ? definition.place : undefined;
}

function choose(place: Place | undefined, entry: ApiEntry | undefined): Definition | undefined {
  if (place && !place.file.isBundled) return { kind: "own", place };
  return entry && { kind: "api", entry };
}
