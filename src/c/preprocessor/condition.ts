/** The expressions of `#if`, which are computed in 64 bits. */

import { LP64 } from "../data-model";
import { calculate, compare, fits, isArithmetic, isComparison, PRECEDENCE, wrap } from "../integers";
import { LIMITS } from "../limits";
import { characterConstant, type Constant, integerConstant } from "../literals";
import type { Reporter } from "../reporter";
import { commonType, LONG_LONG, UNSIGNED_LONG_LONG } from "../type-rules";
import { makeToken, type Token } from "./token";

/** Takes tokens whose macros and `defined` are already replaced. */
export function evaluateCondition(directive: Token, tokens: readonly Token[], reporter: Reporter): boolean {
  const end = makeToken("end", "", directive);
  let index = 0;
  let depth = 0;
  const peek = (): Token => tokens[index] ?? end;

  function expect(text: string): void {
    if (peek().text !== text) reporter.fail(peek(), `expected '${text}' in #${directive.text}`);
    index++;
  }

  function nested(parse: () => Constant): Constant {
    if (++depth > LIMITS.nesting) reporter.fatal(peek(), `the condition is nested more than ${LIMITS.nesting} deep`);
    const result = parse();
    depth--;
    return result;
  }

  /** `live` is false in an operand that is not evaluated. */
  function conditional(live: boolean): Constant {
    const test = binary(1, live);
    if (peek().text !== "?") return test;
    index++;
    const then = nested(() => conditional(live && test.value !== 0n));
    expect(":");
    const otherwise = nested(() => conditional(live && test.value === 0n));
    return constant((test.value === 0n ? otherwise : then).value, commonType(then.type, otherwise.type));
  }

  function binary(lowest: number, live: boolean): Constant {
    let left = unary(live);
    for (;;) {
      const operator = peek();
      const precedence = PRECEDENCE.get(operator.text) ?? 0;
      if (precedence < lowest) return left;
      index++;
      const decided = operator.text === (left.value === 0n ? "&&" : "||");
      const result = apply(operator.text, left, binary(precedence + 1, live && !decided));
      if (!result && live) reporter.fail(operator, `division by zero or a negative shift in #${directive.text}`);
      left = result ?? left;
    }
  }

  function unary(live: boolean): Constant {
    const token = peek();
    index++;
    if (token.kind === "name") return constant(0n);
    if (token.kind === "character") return constant(characterConstant(token, reporter, LP64).value);
    if (token.kind === "number") {
      const { value } = integerConstant(token, reporter, LP64);
      return constant(value, /u/i.test(token.text) || !fits(value, LONG_LONG) ? UNSIGNED_LONG_LONG : LONG_LONG);
    }
    if (token.text === "(") {
      const inner = nested(() => conditional(live));
      expect(")");
      return inner;
    }
    if (!/^[-+~!]$/.test(token.text)) reporter.fail(token, `expected a value in #${directive.text}`);
    const { type, value } = nested(() => unary(live));
    if (token.text === "!") return constant(BigInt(value === 0n));
    return constant(token.text === "-" ? -value : token.text === "~" ? ~value : value, type);
  }

  const { value } = conditional(true);
  if (index < tokens.length) reporter.fail(peek(), `missing binary operator before '${peek().text}'`);
  return value !== 0n;
}

function apply(operator: string, left: Constant, right: Constant): Constant | undefined {
  const isShift = operator === "<<" || operator === ">>";
  const type = isShift ? left.type : commonType(left.type, right.type);
  const [first, second] = [wrap(left.value, type), isShift ? right.value : wrap(right.value, type)];
  if (isComparison(operator)) return constant(BigInt(compare(operator, first, second)));
  if (!isArithmetic(operator)) return constant(BigInt(Boolean(operator === "&&" ? first && second : first || second)));
  const value = calculate(operator, first, second);
  return value === undefined ? undefined : constant(value, type);
}

function constant(value: bigint, type = LONG_LONG): Constant {
  return { type, value: wrap(value, type) };
}
