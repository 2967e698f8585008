/** gcc's inline assembly. Only a kernel may have instructions or operands in it. */

import { stringValue } from "../literals";
import type { Token } from "../preprocessor/token";
import { rewriteAssembly, type Operand } from "../semantics/instructions";
import { commaNode } from "../semantics/nodes";
import type { Statement } from "../tree";
import { NO_ASSEMBLY } from "./attributes";
import { expression } from "./expressions";
import type { Parser } from "./parser";

/**
 * assembly = "asm" qualifier* "(" string (":" operands (":" operands (":" strings)?)?)? ")"
 *
 * One without instructions, as in `barrier ()`, only tells the compiler not to reorder, and takes no step.
 */
export function assemblyStatement(parser: Parser): Statement {
  const place = parser.advance();
  while (parser.accept("volatile") ?? parser.accept("inline"));
  parser.expect("(");
  const template = text(parser);
  const operands = [...section(parser, operand), ...section(parser, operand)];
  section(parser, text);
  parser.expect(")");
  if (!parser.input.isKernel && (template !== "" || operands.length > 0)) parser.reporter.fail(place, NO_ASSEMBLY);

  const [first, ...others] = rewriteAssembly(parser, { template, operands, place });
  if (!first) return { kind: "block", place, body: [], scope: parser.symbols.scope };
  return {
    kind: "expression",
    place,
    expression: others.reduce((left, right) => commaNode(left, right, place), first),
  };
}

/** section = (":" (item ("," item)*)?)? */
function section<Item>(parser: Parser, item: (parser: Parser) => Item): Item[] {
  if (!parser.accept(":") || parser.at(":") || parser.at(")")) return [];
  const items = [item(parser)];
  while (parser.accept(",")) items.push(item(parser));
  return items;
}

/** operand = ("[" name "]")? string "(" expression ")" */
function operand(parser: Parser): Operand {
  if (parser.accept("[")) {
    parser.identifier();
    parser.expect("]");
  }
  const constraint = text(parser);
  parser.expect("(");
  const value = parser.nested(expression);
  parser.expect(")");
  return { constraint, value };
}

function text(parser: Parser): string {
  const tokens: Token[] = [];
  while (parser.token.kind === "string") tokens.push(parser.advance());
  if (tokens.length === 0) parser.expected("a string");
  return new TextDecoder().decode(stringValue(tokens, parser.reporter, parser.model).bytes.subarray(0, -1));
}
