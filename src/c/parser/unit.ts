import { ignoreAbandoned } from "../reporter";
import type { Variable } from "../tree";
import { isComplete } from "../type-rules";
import { NO_ASSEMBLY } from "./attributes";
import type { DeclarationCache } from "./declaration-cache";
import { declaration } from "./declarations";
import { failIncomplete } from "./declarators";
import type { Parser } from "./parser";
import { recovering } from "./recovery";

/** translation-unit = (declaration | ";")* */
export function translationUnit(parser: Parser, cache?: DeclarationCache): void {
  const { tokens, packings } = parser.input;
  const mainFile = tokens.at(-1)?.file;
  while (!parser.atEnd()) {
    const isCached = cache && packings.length === 0 && parser.token.file !== mainFile;
    recovering(parser, isCached ? () => cache.declare(parser, externalDeclaration) : externalDeclaration);
  }
  for (const variable of parser.symbols.variables.keys()) {
    try {
      completeTentative(parser, variable);
    } catch (error) {
      ignoreAbandoned(error);
    }
  }
}

function externalDeclaration(parser: Parser): void {
  if (parser.at("asm")) parser.reporter.fail(parser.token, NO_ASSEMBLY);
  if (!parser.accept(";")) declaration(parser, []);
}

/** A variable outside functions may get the rest of its type after its declaration, up to the end of the unit. */
function completeTentative(parser: Parser, variable: Variable): void {
  const { name, type, place } = variable;
  if (isComplete(type)) return;
  if (type.kind !== "array") failIncomplete(parser, `'${name}'`, type, place);
  parser.reporter.warn(place, `array '${name}' is assumed to have one element`);
  variable.type = { ...type, length: 1 };
}
