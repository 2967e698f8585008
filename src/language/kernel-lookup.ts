/** What the name under the cursor stands for, in a file that is compiled with the headers of the user's own kernel. */

import type { Named } from "../c/semantics/symbols";
import type { Place } from "../c/source";
import { typeName } from "../c/type-names";
import type { CType, RecordLayout } from "../c/types";
import { codeOf } from "../common/c-text";
import { commentAt, directiveAt, findDefinition, placeOfMember } from "./declarations";
import { tagKeywordBefore } from "./lookup";
import { memberOwner, wordAt } from "./text";
import { visibleNamesAt, type SourceDocument } from "./visible-names";

export interface KernelName {
  /** Its definition if the kernel has one in C, or else its declaration. */
  readonly place: Place;
  /** C. */
  readonly declaration: string;
  /** Plain text, of the user's. */
  readonly comment: string;
}

/** None in comments and literals. */
export async function kernelNameAt(source: SourceDocument, offset: number): Promise<KernelName | undefined> {
  const code = codeOf(source.text);
  const { word, start } = wordAt(code, offset);
  if (!/^\D/.test(word)) return undefined;
  const before = code.slice(0, start);
  const owner = memberOwner(before);
  const visible = await visibleNamesAt(source, owner?.start ?? start);
  if (owner) return describeMember(visible.recordOf(code.slice(owner.start, owner.end)), word);
  if (tagKeywordBefore(before)) return describeTag(visible.tags.get(word));
  const macro = visible.macros.get(word);
  if (macro) return describe(macro.place, directiveAt(macro.place));
  const named = visible.names.get(word);
  return named && describeNamed(source, word, named);
}

/** None for what the compiler or a flag defines, which is in no file. */
function describe(place: Place | undefined, declaration: string): KernelName | undefined {
  return place && !place.file.isBundled ? { place, declaration, comment: commentAt(place) } : undefined;
}

function describeTag(type: CType | undefined): KernelName | undefined {
  if (type?.kind !== "record" || !type.record.place) return undefined;
  // The record's place is its opening brace, which Pintos puts on the line after the name.
  const { place } = type.record;
  const startsLine = place.file.text.split("\n")[place.line - 1]?.trimStart().startsWith("{");
  return describe(startsLine ? { ...place, line: place.line - 1, column: 1, length: 0 } : place, typeName(type));
}

function describeMember(record: RecordLayout | undefined, wanted: string): KernelName | undefined {
  for (const { name, type } of record?.members ?? []) {
    if (name === wanted) return describe(record?.place && placeOfMember(record.place, name), typeName(type, name));
    const inner = name === undefined && type.kind === "record" ? describeMember(type.record, wanted) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

async function describeNamed(source: SourceDocument, name: string, named: Named): Promise<KernelName | undefined> {
  if (named.kind === "constant") return describe(named.place, `${name} = ${named.value}`);
  if (named.kind === "typedef")
    return describe(named.place, `typedef ${typeName({ ...named.type, alias: undefined }, name)}`);
  const declared = describe(named.place, typeName(named.type, name));
  const isDefined = named.kind === "function" ? named.definition !== undefined : named.defined;
  if (!declared || isDefined || named.storage !== "external") return declared;
  const place = await findDefinition(source.host, source.kernel?.kernelSources ?? [], named);
  return place ? { ...declared, place, comment: commentAt(place) || declared.comment } : declared;
}
