/** Puts a macro's arguments into its body, and carries out `#`, `##` and `__VA_OPT__`. */

import { CHARACTERS_PER_TOKEN, LIMITS } from "../limits";
import type { Reporter } from "../reporter";
import type { Macro } from "./macros";
import { scanText } from "./scanner";
import { escapeQuotes, makeToken, spell, type Token } from "./token";

export interface Invocation {
  readonly name: Token;
  readonly macro: Macro;
  /** As written. The variable arguments are absent if not even their comma was written. */
  readonly args: readonly (readonly Token[])[];
  readonly reporter: Reporter;
  expandedArgument(index: number): readonly Token[];
  /** Counts new tokens against the limit. */
  spend(tokens: number): void;
}

export function substitute(call: Invocation, body: readonly Token[]): Token[] {
  const result: Token[] = [];
  let previousWasEmpty = true;
  for (let index = 0; index < body.length;) {
    const pasting = body[index]?.text === "##";
    if (pasting) index++;
    const written = body[index];
    if (!written) break;
    const [tokens, end] = operand(call, body, index, pasting);
    call.spend(tokens.length || 1);
    const [first] = tokens;
    const left: Token | undefined = pasting && !previousWasEmpty ? result.at(-1) : undefined;
    if (left?.text === "," && call.macro.variadic && written.text === call.macro.parameters?.at(-1)) {
      if (lacksVariableArguments(call)) result.pop();
      else if (first) result.push(first);
    } else if (first && left) result[result.length - 1] = paste(call, left, first);
    else if (first) result.push(first.spaced === written.spaced ? first : respace(first, written.spaced));
    for (const token of tokens.slice(1)) result.push(token);
    previousWasEmpty = !first && !left;
    index = end;
  }
  return result;
}

export function respace(token: Token, spaced: boolean): Token {
  return makeToken(token.kind, token.text, token, spaced, token.painted);
}

/** What the body's element at `index` stands for, and where the next one begins. */
function operand(call: Invocation, body: readonly Token[], index: number, raw: boolean): [readonly Token[], number] {
  const { name, macro, args } = call;
  const token = body[index];
  if (!token) return [[], index];
  if (macro.parameters && token.text === "#") {
    const [tokens, end] = operand(call, body, index + 1, true);
    return [[stringize(call, tokens)], end];
  }
  if (macro.variadic && token.text === "__VA_OPT__") return optional(call, body, index);
  const parameter = token.kind === "name" ? (macro.parameters?.indexOf(token.text) ?? -1) : -1;
  if (parameter < 0) return [[makeToken(token.kind, token.text, name, token.spaced)], index + 1];
  return [
    raw || body[index + 1]?.text === "##" ? (args[parameter] ?? []) : call.expandedArgument(parameter),
    index + 1,
  ];
}

function optional(call: Invocation, body: readonly Token[], start: number): [readonly Token[], number] {
  let depth = 0;
  for (let index = start + 1; index < body.length && body[start + 1]?.text === "("; index++) {
    const text = body[index]?.text;
    if (text === "__VA_OPT__") break;
    if (text === "(") depth++;
    if (text !== ")" || --depth > 0) continue;
    const present = call.expandedArgument((call.macro.parameters?.length ?? 0) - 1).length > 0;
    return [present ? substitute(call, body.slice(start + 2, index)) : [], index + 1];
  }
  return call.reporter.fatal(body[start], "'__VA_OPT__' must be followed by parentheses, with no other inside them");
}

/** Then GNU's `, ## __VA_ARGS__` drops its comma. */
function lacksVariableArguments({ macro, args }: Invocation): boolean {
  const count = macro.parameters?.length ?? 0;
  return args.length < count || (count === 1 && args[0]?.length === 0);
}

function stringize(call: Invocation, tokens: readonly Token[]): Token {
  const text = spell(tokens, ({ kind, text }) =>
    kind === "string" || kind === "character" ? escapeQuotes(text) : text,
  );
  return makeToken("string", checkLength(call, `"${text}"`), call.name);
}

function paste(call: Invocation, left: Token, right: Token): Token {
  const text = checkLength(call, left.text + right.text);
  const [token, extra] = text.startsWith("/*") ? [] : scanText("<paste>", text, call.reporter);
  if (token && !extra) return makeToken(token.kind, token.text, call.name, left.spaced);
  return call.reporter.fatal(call.name, `pasting '${left.text}' and '${right.text}' does not give a valid token`);
}

function checkLength(call: Invocation, text: string): string {
  call.spend(text.length / CHARACTERS_PER_TOKEN);
  if (text.length <= LIMITS.tokenLength) return text;
  return call.reporter.fatal(call.name, `this macro makes a token of more than ${LIMITS.tokenLength} characters`);
}
