/** Reads an expression that is typed into the debugger. */

import { expression } from "./parser/expressions";
import { Parser } from "./parser/parser";
import { Expander } from "./preprocessor/expander";
import { predefinedMacro } from "./preprocessor/predefined";
import { scanText } from "./preprocessor/scanner";
import { reportStray } from "./preprocessor/strays";
import { makeToken, type Token } from "./preprocessor/token";
import { Abandoned, Fatal, Reporter } from "./reporter";
import type { Place } from "./source";
import type { Expression, Scope, Unit } from "./tree";

/**
 * Types `text` as if it stood at `at`, in `scope`, with the unit's macros. It changes none of them. The result has not
 * decayed, so an array is still an array.
 */
export function parseExpression(
  text: string,
  unit: Unit,
  scope: Scope,
  at?: Place,
): { expression: Expression } | { error: string } {
  const reporter = new Reporter();
  try {
    const { macros, model } = unit;
    const tokens = expand(text, unit, reporter);
    const parser = new Parser(
      { tokens, macros, model, packings: [], headers: {}, scope: at ? visibleAt(scope, at) : scope },
      reporter,
    );
    const result = expression(parser);
    if (!parser.atEnd()) parser.expected("an operator");
    if (reporter.errors === 0) return { expression: result };
  } catch (error) {
    if (!(error instanceof Abandoned || error instanceof Fatal)) throw error;
  }
  return { error: reporter.diagnostics.find(({ severity }) => severity === "error")?.message ?? "invalid expression" };
}

/** The scope without the locals that are declared after a place. */
export function visibleAt(scope: Scope, at: Place): Scope {
  if (!scope.parent) return scope;
  const isLater = (place: Place | undefined): boolean =>
    place?.file === at.file && (place.line - at.line || place.column - at.column) > 0;
  const names = new Map([...scope.names].filter(([, { place }]) => !isLater(place)));
  return { parent: visibleAt(scope.parent, at), names, tags: scope.tags };
}

function expand(text: string, { macros, model }: Unit, reporter: Reporter): Token[] {
  const end = makeToken("end", "", {
    file: { path: "<expression>", text, isBundled: true },
    line: 1,
    column: 1,
    length: 0,
  });
  const expander = new Expander(
    {
      next: () => end,
      lookup: (name) => macros.get(name.text) ?? predefinedMacro(name, reporter, model),
    },
    reporter,
  );
  const tokens = expander.expandAll(scanText(end.file.path, text, reporter));
  const stray = tokens.find(({ kind }) => kind === "stray");
  if (stray) reportStray(stray, reporter);
  return [...tokens, end];
}
