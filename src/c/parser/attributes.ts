import type { Placement } from "../semantics/layout";
import { alignmentOf } from "../types";
import { typeName } from "./declarators";
import { constantExpression } from "./expressions";
import type { Parser } from "./parser";
import { skipParentheses } from "./recovery";
import { startsType } from "./specifiers";

export interface Attributes extends Placement {
  weak?: boolean;
  noreturn?: boolean;
  /** The index of the parameter that is a `printf` format for the arguments after it. */
  format?: number;
}

export const NO_ASSEMBLY = "assembly is not supported: Pintoscope runs C on a simulated kernel, not on an x86";

const DEFAULT_ALIGNMENT = 16;
const LARGEST_ALIGNMENT = 4096;
/** Ignoring one of these changes what the program does. */
const MEANINGFUL = new Set([
  "alias",
  "cleanup",
  "constructor",
  "destructor",
  "mode",
  "transparent_union",
  "vector_size",
]);

/** attributes = ("__attribute__" "(" "(" attribute? ("," attribute?)* ")" ")")* */
export function attributes(parser: Parser, found: Attributes = {}): Attributes {
  while (parser.accept("__attribute__")) {
    parser.expect("(");
    parser.expect("(");
    do {
      if (parser.token.kind === "name") attribute(parser, found);
    } while (parser.accept(","));
    parser.expect(")");
    parser.expect(")");
  }
  return found;
}

function attribute(parser: Parser, found: Attributes): void {
  const token = parser.advance();
  const name = token.text.replace(/^__(.+)__$/, "$1");
  if (name === "aligned") {
    if (parser.at("(")) alignment(parser, found);
    else found.alignment = Math.max(found.alignment ?? 1, DEFAULT_ALIGNMENT);
    return;
  }
  if (name === "packed" || name === "weak" || name === "noreturn") found[name] = true;
  if (name === "format" && /^(?:__)?printf/.test(parser.peek(1).text)) {
    const [format, first] = [Number(parser.peek(3).text), Number(parser.peek(5).text)];
    if (first === format + 1) found.format = format - 1;
  }
  if (MEANINGFUL.has(name)) parser.reporter.warn(token, `attribute '${name}' is not supported, and is ignored`);
  if (parser.at("(")) skipParentheses(parser);
}

/** alignment = "(" (type-name | constant-expression) ")" */
export function alignment(parser: Parser, found: Attributes): void {
  const open = parser.expect("(");
  const bytes = startsType(parser) ? alignmentOf(typeName(parser)) : Number(constantExpression(parser));
  parser.expect(")");
  if (bytes < 0 || bytes > LARGEST_ALIGNMENT || (bytes & (bytes - 1)) !== 0) {
    parser.reporter.fail(open, `an alignment must be a power of 2, and at most ${LARGEST_ALIGNMENT}`);
  }
  if (bytes > 0) found.alignment = Math.max(found.alignment ?? 1, bytes);
}
