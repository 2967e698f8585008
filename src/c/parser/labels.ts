/** Named labels and the jumps to them. */

import { didYouMean } from "../../common/suggest";
import type { Token } from "../preprocessor/token";
import { note } from "../reporter";
import type { Place } from "../source";
import type { Label, Statement } from "../tree";
import type { Parser } from "./parser";

/** A stretch of code that a jump may leave but not enter. */
export interface Region {
  readonly outer: Region | undefined;
  readonly what: "a statement expression" | "the scope of a variable-length array";
}

interface Point {
  readonly place: Place;
  readonly region: Region | undefined;
}

export interface NamedLabel {
  readonly label: Label;
  readonly jumps: Point[];
  definition?: Point;
}

export function defineLabel(parser: Parser, name: Token): Statement {
  const named = labelNamed(parser, name);
  if (named.definition) {
    parser.reporter.error(name, `duplicate label '${name.text}'`, note("it was defined here", named.definition.place));
  }
  named.definition = { place: name, region: parser.currentFunction().region };
  return { kind: "label", place: name, label: named.label };
}

export function jumpTo(parser: Parser, name: Token): Label {
  const named = labelNamed(parser, name);
  named.jumps.push({ place: name, region: parser.currentFunction().region });
  return named.label;
}

function labelNamed(parser: Parser, { text }: Token): NamedLabel {
  const { labels } = parser.currentFunction();
  const named = labels.get(text) ?? { label: { name: text }, jumps: [] };
  labels.set(text, named);
  return named;
}

/** At the end of a function, when all its labels are known. */
export function checkJumps(parser: Parser): void {
  const { labels } = parser.currentFunction();
  for (const [name, { definition, jumps }] of labels) {
    if (definition) {
      for (const { place, region } of jumps) checkEntry(parser, region, definition.region, place);
      continue;
    }
    const defined = [...labels].filter(([, other]) => other.definition).map(([other]) => other);
    parser.reporter.error(jumps[0]?.place, `label '${name}' is used but not defined${didYouMean(name, defined)}`);
  }
}

export function checkEntry(parser: Parser, from: Region | undefined, to: Region | undefined, place: Place): void {
  let region = from;
  while (region && region !== to) region = region.outer;
  if (to && region !== to) parser.reporter.error(place, `jump into ${to.what}`);
}
