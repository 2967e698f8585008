/** Says what the user probably meant by a name that is not declared. */

import { didYouMean } from "../../common/suggest";
import type { Note } from "../diagnostics";
import type { Token } from "../preprocessor/token";
import { Abandoned, note } from "../reporter";
import { scopeChain, type Named } from "../semantics/symbols";
import { KEYWORDS } from "./keywords";
import type { Parser, ParserInput } from "./parser";

export function failUndeclared(parser: Parser, name: Token): never {
  return failOnce(parser, name, `'${name.text}' undeclared`, (meaning) => meaning.kind !== "typedef");
}

export function failUnknownType(parser: Parser, name: Token): never {
  const tagged = parser.symbols.lookupTag(name.text);
  const message = `unknown type name '${name.text}'`;
  if (!tagged) return failOnce(parser, name, message, (meaning) => meaning.kind === "typedef");
  const keyword = tagged.kind === "record" ? tagged.record.keyword : "enum";
  return parser.reporter.fail(name, `${message}; did you mean '${keyword} ${name.text}'?`);
}

export function warnImplicitFunction(parser: Parser, name: Token): void {
  if (!parser.reporter.wantsWarnings) return;
  const message = `implicit declaration of function '${name.text}'`;
  parser.reporter.warn(name, ...explain(parser, name, message, (meaning) => meaning.kind === "function"));
}

/** For a message about a struct or union that has no body. */
export function suggestTag(parser: Parser, tag: string): Note[] {
  const header = headerMatching(parser.input, `^(?:struct|union) ${escape(tag)}\\s*\\{`);
  if (header) return [note(`it is defined in ${header}; add '#include ${header}'`)];
  const suggestion = didYouMean(
    tag,
    scopeChain(parser.symbols.scope).flatMap(({ tags }) => [...tags.keys()]),
  );
  return suggestion ? [note(`'${tag}' has no definition${suggestion}`)] : [];
}

function failOnce(parser: Parser, name: Token, message: string, fits: (meaning: Named) => boolean): never {
  if (parser.poisoned.has(name.text)) throw new Abandoned();
  return parser.reporter.fail(name, ...explain(parser, name, message, fits));
}

function explain(
  parser: Parser,
  { text }: Token,
  message: string,
  fits: (meaning: Named) => boolean,
): [string, ...Note[]] {
  const header = headerDeclaring(parser.input, text);
  if (header) return [message, note(`'${text}' is declared in ${header}; add '#include ${header}'`)];
  const visible = scopeChain(parser.symbols.scope).flatMap(({ names }) =>
    [...names].filter(([, meaning]) => fits(meaning)),
  );
  const isCall = parser.at("(");
  const macros = [...parser.input.macros].filter(([, { parameters }]) => (parameters !== undefined) === isCall);
  const candidates = [...[...visible, ...macros].map(([name]) => name), ...KEYWORDS];
  return [message + didYouMean(text, candidates)];
}

/** In our headers a declaration starts at column 0, and an enumeration constant is in capitals. */
export function headerDeclaring(input: Pick<ParserInput, "headers">, name: string): string | undefined {
  const word = escape(name);
  const forms = [`#\\s*define ${word}\\b`, `(?:\\w[\\w *]*[ *])?${word} ?[(;[]`, `\\} ${word};`];
  if (/^[A-Z_]+$/.test(name)) forms.push(` +${word}\\b *(?:[,=]|$)`);
  return headerMatching(input, `^(?:${forms.join("|")})`);
}

function headerMatching({ headers }: Pick<ParserInput, "headers">, pattern: string): string | undefined {
  const declaration = new RegExp(pattern, "m");
  const [path] =
    Object.entries(headers).find(
      ([path, text]) => !path.startsWith("pintoscope/") && declaration.test(text.replace(/\/\*.*?\*\//gs, "")),
    ) ?? [];
  return path && (path.includes("/") ? `"${path}"` : `<${path}>`);
}

function escape(name: string): string {
  return name.slice(0, 100).replaceAll("$", "\\$");
}
