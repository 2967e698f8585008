/** Finds the calls that go wrong because the function was not declared: C then cannot convert what goes in and out. */

import { roundUp } from "./integers";
import type { DataModel } from "./data-model";
import { quoted } from "./semantics/nodes";
import type { UndeclaredCall } from "./semantics/symbols";
import { type FunctionType, sizeOf } from "./types";

/** A sentence that says what goes wrong. None if the call works all the same. */
export function explainUndeclaredCall(
  { symbol, args }: UndeclaredCall,
  real: FunctionType,
  model: DataModel,
): string | undefined {
  const start = `'${symbol.name}' is called without its declaration, so`;
  const { parameters = [], result } = real;
  for (const [index, parameter] of parameters.entries()) {
    const given = args[index];
    if (!given) return `${start} nothing checks its arguments: it gets ${args.length} and reads ${parameters.length}`;
    const [sent, read] = [roundUp(sizeOf(given), model.wordSize), roundUp(sizeOf(parameter), model.wordSize)];
    if (sent < read || (sent > read && index < parameters.length - 1)) {
      return `${start} argument ${index + 1} goes as ${quoted(given)} where ${quoted(parameter)} is read`;
    }
  }
  const losesBits = result.kind === "pointer" && model.wordSize === 8;
  return losesBits ? `${start} the pointer that it returns is cut to an 'int'` : undefined;
}
