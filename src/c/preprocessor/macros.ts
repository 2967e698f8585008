import { LIMITS } from "../limits";
import type { Reporter } from "../reporter";
import type { Place } from "../source";
import { spell, type Token } from "./token";

export interface Macro {
  readonly place: Place;
  /** None for an object-like macro. The last one of a variadic macro takes the remaining arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
}

/** Reads what follows the macro's name in a `#define`. */
export function parseMacro(name: Token, tokens: readonly Token[], reporter: Reporter): Macro {
  const isFunctionLike = tokens[0]?.text === "(" && !tokens[0].spaced;
  const macro = isFunctionLike
    ? parseFunctionLike(name, tokens, reporter)
    : { place: name, parameters: undefined, variadic: false, body: tokens };
  const paste = [macro.body[0], macro.body.at(-1)].find((token) => token?.text === "##");
  if (paste) reporter.fail(paste, "'##' cannot appear at either end of a macro expansion");
  return macro;
}

function parseFunctionLike(name: Token, tokens: readonly Token[], reporter: Reporter): Macro {
  const parameters: string[] = [];
  let variadic = false;
  let index = 1;
  while (tokens[index]?.text !== ")" || parameters.length > 0) {
    const parameter = tokens[index];
    if (parameter?.kind === "name") index++;
    else if (parameter?.text !== "...") reporter.fail(parameter ?? name, "expected a parameter name");
    if (parameters.includes(parameter.text)) reporter.fail(parameter, `duplicate macro parameter '${parameter.text}'`);
    parameters.push(parameter.kind === "name" ? parameter.text : "__VA_ARGS__");
    if (parameters.length > LIMITS.parameters) reporter.fail(name, `more than ${LIMITS.parameters} parameters`);
    variadic = tokens[index]?.text === "...";
    if (variadic) index++;
    if (tokens[index]?.text === ")") break;
    if (variadic || tokens[index]?.text !== ",")
      reporter.fail(tokens[index] ?? name, "expected ')' after the parameters");
    index++;
  }
  const body = tokens.slice(index + 1);
  body.forEach((token, at) => {
    if (token.text !== "#") return;
    const operand = body[at + 1]?.text ?? "";
    if (parameters.includes(operand) || (variadic && operand === "__VA_OPT__")) return;
    reporter.fail(token, "'#' is not followed by a macro parameter");
  });
  return { place: name, parameters, variadic, body };
}

export function sameMacro(left: Macro, right: Macro): boolean {
  return (
    left.variadic === right.variadic &&
    left.parameters?.join() === right.parameters?.join() &&
    spell(left.body) === spell(right.body)
  );
}
