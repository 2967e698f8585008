/** A unit between the parser and the linker. The linker does not change it, so it can be linked many times. */

import type { Symbols } from "./semantics/symbols";
import type { FunctionSymbol, Unit } from "./tree";

type Heading = Pick<Unit, "file" | "model" | "macros">;

export interface ParsedUnit extends Heading {
  readonly symbols: Symbols;
  /** gcc makes no code for these, so what they mention need not exist. */
  readonly unusedInlineFunctions: ReadonlySet<FunctionSymbol>;
}

export function parsedUnit(heading: Heading, symbols: Symbols): ParsedUnit {
  const unusedInlineFunctions = unusedStaticFunctions(symbols, (symbol) => symbols.weak.has(symbol));
  for (const symbol of unusedInlineFunctions) symbol.definition = undefined;
  return { ...heading, symbols, unusedInlineFunctions };
}

/** The static functions that pass the test, and that only other such functions use. */
export function unusedStaticFunctions(
  { functions, uses }: Symbols,
  test: (symbol: FunctionSymbol) => boolean = () => true,
): Set<FunctionSymbol> {
  const unused = new Set(functions.filter((symbol) => symbol.storage === "static" && test(symbol)));
  // A function is mostly used below its definition, so going backwards seldom takes more than one pass.
  for (let before = Infinity; unused.size > 0 && unused.size < before;) {
    before = unused.size;
    for (const { symbol, within } of uses.toReversed()) {
      if (symbol.kind === "function" && !(within && unused.has(within))) unused.delete(symbol);
    }
  }
  return unused;
}
