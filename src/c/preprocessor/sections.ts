/**
 * Lets a header be preprocessed once for all units. A section is the text from one `#include` to the next. Its result
 * depends only on the macros that it looks up, so a unit in which they are the same can copy the result.
 */

import { type Macro, sameMacro } from "./macros";
import type { Directive, OpenFile, SkippedGroup } from "./open-file";
import type { Token } from "./token";

/** A name that is no macro has the value undefined. */
type MacroValues = Map<string, Macro | undefined>;

/** What a section has done with macros. */
export class MacroLog {
  /** As they were before the section. */
  readonly read: MacroValues = new Map();
  readonly written: MacroValues = new Map();

  noteRead(name: string, macro: Macro | undefined): void {
    if (!this.written.has(name)) this.read.set(name, macro);
  }
}

export interface Section {
  readonly macros: MacroLog;
  readonly tokens: readonly Token[];
  readonly skipped: readonly SkippedGroup[];
  /** What it counts against the limit of tokens. */
  readonly cost: number;
  /** The directive that ends it, or else the file's `end`. */
  readonly ending: Directive | Token;
  /** The file, as it stands after the ending. It is only ever copied. */
  readonly file: OpenFile;
  /** The known results of the section after it. */
  readonly next: Section[];
}

const MAX_RESULTS = 4;

export function findSection(known: readonly Section[], macros: ReadonlyMap<string, Macro>): Section | undefined {
  return known.find((section) => {
    for (const [name, then] of section.macros.read) {
      const now = macros.get(name);
      if (now !== then && !(now && then && sameMacro(now, then))) return false;
    }
    return true;
  });
}

export function keepSection(known: Section[], section: Section): void {
  if (known.unshift(section) > MAX_RESULTS) known.pop();
}
