/** Holds the arguments of a call like `printf` against its format. It warns only where the output would be wrong. */

import { count } from "../../common/text";
import type { Expression } from "../tree";
import { sizeOf } from "../types";
import { type Checker, quoted } from "./nodes";

/** Width, precision, length and letter. */
const CONVERSION = /%[-+ #0']*(\*|\d*)(?:\.(\*|\d*))?(hh?|ll?|[jtz])?(.)/gs;
const KNOWN_LETTERS = "diouxXcsp";

/** `args` begin with the format. */
export function checkFormat(checker: Checker, [format, ...args]: readonly Expression[]): void {
  const text = format && literalText(format);
  if (!format || text === undefined) return;
  let next = 0;
  for (const [conversion, width, precision, length = "", letter = ""] of text.matchAll(CONVERSION)) {
    if (letter === "%") continue;
    if (!KNOWN_LETTERS.includes(letter)) {
      return checker.warnIfEvaluated(format.place, `Pintos's printf has no conversion '${conversion}'`);
    }
    next += Number(width === "*") + Number(precision === "*");
    const argument = args[next++];
    if (!argument) return checker.warnIfEvaluated(format.place, `format '${conversion}' expects a matching argument`);
    const expected = mismatch(checker, argument, length, letter, next === args.length);
    if (expected === undefined) continue;
    const message = `format '${conversion}' expects ${expected}, but the argument has type ${quoted(argument.type)}`;
    return checker.warnIfEvaluated(argument.place, message);
  }
  const extra = args[next];
  if (extra)
    checker.warnIfEvaluated(extra.place, `too many arguments for the format, which takes ${count(next, "argument")}`);
}

function literalText(expression: Expression): string | undefined {
  if (expression.kind === "cast" || expression.kind === "address") return literalText(expression.operand);
  if (expression.kind !== "string") return undefined;
  return new TextDecoder().decode(expression.bytes.subarray(0, expression.bytes.indexOf(0)));
}

/** What the conversion expects, if it cannot print this argument. */
function mismatch(
  { model }: Checker,
  { type }: Expression,
  length: string,
  letter: string,
  isLast: boolean,
): string | undefined {
  if (letter === "s") {
    const isText = type.kind === "pointer" && (type.target.kind === "void" || sizeOf(type.target) === 1);
    return isText ? undefined : "a string";
  }
  if (type.kind === "record") return "a number or a pointer";
  const isWord = letter === "p" || /^[ltz]$/.test(length);
  const size = length === "ll" || length === "j" ? 8 : isWord ? model.wordSize : 4;
  // The lower half of a wider value prints as the value, if it is small. On i386 the next argument gets the upper half.
  const isHarmless = sizeOf(type) > size && (isLast || model.wordSize === 8);
  if (sizeOf(type) === size || isHarmless || (letter === "p" && model.wordSize === 8)) return undefined;
  return size === 8 ? "a 64-bit integer" : "a 32-bit integer (use %lld for 64 bits)";
}
