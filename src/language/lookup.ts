/** What the name under the cursor stands for. */

import type { Macro } from "../c/preprocessor/macros";
import type { Named } from "../c/semantics/symbols";
import type { Place } from "../c/source";
import { codeOf } from "../common/c-text";
import { findMember, findName, findTag, includeLineFor, publicHeaderOf, type ApiEntry } from "./api";
import { SIGNAL_RULES } from "./signal-rules";
import { surroundingsAt, type Draft, type Surroundings } from "./surroundings";
import { memberOwner, openCall, wordAt } from "./text";

export type Meaning =
  { readonly kind: "api"; readonly entry: ApiEntry } | { readonly kind: "own"; readonly place: Place };

/** None in comments and literals. A name that the program declares itself hides the kernel's. */
export async function meaningAt(draft: Draft, offset: number): Promise<Meaning | undefined> {
  const code = codeOf(draft.text);
  const { word, start } = wordAt(code, offset);
  if (!/^\D/.test(word)) return undefined;
  const before = code.slice(0, start);
  const owner = memberOwner(before);
  const surroundings = await surroundingsAt(draft, owner?.start ?? start);
  if (owner) {
    const record = surroundings.recordOf(code.slice(owner.start, owner.end));
    return record?.place?.file.isBundled ? choose(undefined, findMember(record.tag, word)) : undefined;
  }
  if (tagKeywordBefore(before)) {
    const type = surroundings.tags.get(word);
    return choose(type?.kind === "record" ? type.record.place : undefined, findTag(word));
  }
  return choose(placeOf(surroundings, word), findName(word));
}

/** The call of the kernel's whose arguments hold the offset, and the index of the parameter that is being given. */
export async function callAt(draft: Draft, offset: number): Promise<{ entry: ApiEntry; index: number } | undefined> {
  const call = openCall(codeOf(draft.text.slice(0, offset)));
  const meaning = call && (await meaningAt(draft, call.nameOffset));
  if (!call || meaning?.kind !== "api" || !meaning.entry.parameters) return undefined;
  const { parameters } = meaning.entry;
  const index = parameters.at(-1) === "..." ? Math.min(call.argument, parameters.length - 1) : call.argument;
  return { entry: meaning.entry, index };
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

/** Whether the program gives a name a meaning of its own. To call or redeclare a function of the kernel's does not. */
export function isOwn(name: string, meaning: Named | Macro): boolean {
  if ("kind" in meaning && meaning.kind === "function" && !meaning.definition && findName(name)) return false;
  return meaning.place?.file.isBundled === false;
}

function placeOf({ macros, names }: Surroundings, name: string): Place | undefined {
  const meaning = macros.get(name) ?? names.get(name);
  return meaning && isOwn(name, meaning) ? meaning.place : undefined;
}

function choose(place: Place | undefined, entry: ApiEntry | undefined): Meaning | undefined {
  if (place && !place.file.isBundled) return { kind: "own", place };
  return entry && { kind: "api", entry };
}
