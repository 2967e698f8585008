/**
 * Lets a header's types and prototypes be parsed once for all units. A declaration's result depends only on its tokens
 * and on what the names among them mean, so a unit in which these are the same can copy the result.
 *
 * Units may share only what never changes. A struct that is mentioned before its body is not shared, because each unit
 * completes it by itself. Nor is anything that refers to such a struct, a variable, or a function's body.
 */

import type { Token } from "../preprocessor/token";
import type { Named, Symbols } from "../semantics/symbols";
import { isComplete } from "../type-rules";
import type { CType } from "../types";
import type { Parser } from "./parser";

/** What a word means outside functions, as a name and as a tag. */
interface Meaning {
  readonly word: Token;
  readonly named: Named | undefined;
  readonly tagged: CType | undefined;
}

interface Declaration {
  readonly tokens: readonly Token[];
  readonly before: readonly Meaning[];
  /** Only what the declaration added. */
  readonly added: readonly Meaning[];
}

export class DeclarationCache {
  /** By the first token. Units get the same token objects from a header that was preprocessed once. */
  private readonly declarations = new WeakMap<Token, Declaration>();
  private readonly shared = new WeakSet<Named | CType>();

  /** Has the effect of `parse`, which reads one declaration outside functions. */
  declare(parser: Parser, parse: (parser: Parser) => void): void {
    const first = parser.input.tokens[parser.index] ?? parser.token;
    const known = this.declarations.get(first);
    if (known && applies(parser, known)) return repeat(parser, known);

    const { symbols, index: start } = parser;
    const end = endOfSimpleDeclaration(parser);
    const tokens = parser.input.tokens.slice(start, end);
    const before = tokens.filter((token) => parser.isIdentifier(token)).map((word) => meaningOf(symbols, word));
    const isShareable = tokens.length > 0 && before.every((meaning) => this.isShared(symbols, meaning));
    parse(parser);
    if (!isShareable || parser.index !== end || parser.reporter.diagnostics.length > 0) return;

    const added = before.flatMap((meaning) => addedSince(symbols, meaning));
    if (!added.every((meaning) => isFinal(symbols, meaning))) return;
    for (const { named, tagged } of added) {
      if (named) this.shared.add(named);
      if (tagged) this.shared.add(tagged);
    }
    this.declarations.set(first, { tokens, before, added: added.map(withOwnFunction) });
  }

  private isShared(symbols: Symbols, { word, named, tagged }: Meaning): boolean {
    if (symbols.isLinked(word.text)) return false;
    return (!named || this.shared.has(named)) && (!tagged || this.shared.has(tagged));
  }
}

function meaningOf({ fileScope }: Symbols, word: Token): Meaning {
  return { word, named: fileScope.names.get(word.text), tagged: fileScope.tags.get(word.text) };
}

function addedSince(symbols: Symbols, before: Meaning): Meaning[] {
  const now = meaningOf(symbols, before.word);
  const named = now.named === before.named ? undefined : now.named;
  const tagged = now.tagged === before.tagged ? undefined : now.tagged;
  return named || tagged ? [{ word: before.word, named, tagged }] : [];
}

function isFinal(symbols: Symbols, { named, tagged }: Meaning): boolean {
  if (named?.kind === "variable" || (named?.kind === "function" && symbols.weak.has(named))) return false;
  return !tagged || (tagged.kind === "integer" ? tagged.enumeration?.constants.size !== 0 : isComplete(tagged));
}

/** A unit changes a function's symbol when it defines the function, so each unit needs a copy. */
function withOwnFunction(meaning: Meaning): Meaning {
  return meaning.named?.kind === "function" ? { ...meaning, named: { ...meaning.named } } : meaning;
}

function applies({ input, index, symbols }: Parser, { tokens, before }: Declaration): boolean {
  const { names, tags } = symbols.fileScope;
  return (
    tokens.every((token, offset) => token === input.tokens[index + offset]) &&
    before.every(
      ({ word: { text }, named, tagged }) =>
        names.get(text) === named && tags.get(text) === tagged && !symbols.isLinked(text),
    )
  );
}

function repeat(parser: Parser, { tokens, added }: Declaration): void {
  const { symbols } = parser;
  for (const { word, named, tagged } of added) {
    if (named?.kind === "function") symbols.addLinked({ ...named });
    else if (named) symbols.fileScope.names.set(word.text, named);
    if (tagged) symbols.fileScope.tags.set(word.text, tagged);
  }
  parser.seek(parser.index + tokens.length);
}

/** The index after the declaration's semicolon. If it has a function's body, the index of its start. */
function endOfSimpleDeclaration({ tokens, index: start }: Parser): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === ";" && depth === 0) return index + 1;
    if (text === "{" && tokens[index - 1]?.text === ")") break;
    depth += Number(text === "{") - Number(text === "}");
  }
  return start;
}
