import { ignoreAbandoned } from "../reporter";
import type { Parser } from "./parser";

/**
 * Parses one statement, declaration or member. After an error it skips the rest of it, and notes the names that it
 * may have declared, so that their uses cause no further errors.
 */
export function recovering(parser: Parser, parse: (parser: Parser) => void): void {
  const start = parser.index;
  try {
    parse(parser);
  } catch (error) {
    ignoreAbandoned(error);
    parser.pendingSizes = [];
    parser.seek(Math.max(endOfConstruct(parser, start), start + 1));
    for (const token of parser.tokens.slice(start, parser.index)) {
      if (parser.isIdentifier(token)) parser.poisoned.add(token.text);
    }
  }
}

function endOfConstruct({ tokens, index: failedAt }: Parser, start: number): number {
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  let braces = 0;
  let forClauses = 0;
  let inBlock = false;
  for (let index = start; index < tokens.length; index++) {
    const text = textAt(index);
    if (text === "{" && braces++ === 0) {
      inBlock = index === start || /^(?:[);:]|else|do)$/.test(textAt(index - 1));
      if (inBlock) forClauses = 0;
    }
    if (text === "}" && --braces < 0) return index;
    if (braces > 0) continue;
    if (text === "for") forClauses = 2;
    const following = textAt(index + 1);
    const ends = text === ";" ? forClauses-- <= 0 : text === "}" && inBlock && !/^[);,]$/.test(following);
    if (ends && index + 1 >= failedAt && following !== "else") return index + 1;
  }
  return tokens.length;
}

/** Steps over a `(` and everything up to its `)`. */
export function skipParentheses(parser: Parser): void {
  parser.expect("(");
  for (let depth = 1; depth > 0;) {
    if (parser.atEnd()) parser.expected("')'");
    const { text } = parser.advance();
    depth += Number(text === "(") - Number(text === ")");
  }
}
