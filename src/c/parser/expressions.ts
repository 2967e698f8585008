import { isArithmetic, PRECEDENCE } from "../integers";
import { addressOf, call, dereference, selectMember, subscript } from "../semantics/access";
import { assign, compoundAssign, step } from "../semantics/assignment";
import { explicitCast, truthValue, valueOf } from "../semantics/conversions";
import { assignNode, commaNode, integer, sizeNode, variableNode } from "../semantics/nodes";
import * as operators from "../semantics/operators";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { isComplete, unqualified } from "../type-rules";
import { alignmentOf, type CType, sizeOf } from "../types";
import { failIncomplete, typeName } from "./declarators";
import type { Parser, PendingSize } from "./parser";
import { compoundLiteral, primary } from "./primaries";
import { startsType } from "./specifiers";
import { NO_COMPUTED_GOTO } from "./statements";

/** expression = assignment ("," assignment)* */
export function expression(parser: Parser): Expression {
  const outer = parser.beginChain();
  let left = assignment(parser);
  while (parser.at(",")) {
    const comma = parser.advance();
    left = commaNode(valueOf(parser, left), valueOf(parser, assignment(parser)), comma);
    parser.addLink(comma);
  }
  parser.endChain(outer);
  return left;
}

/** constant-expression = conditional */
export function constantExpression(parser: Parser): bigint {
  const start = parser.token;
  const result = parser.nested(conditional);
  if (result.kind === "integer" && result.type.kind === "integer" && !result.type.floating) return result.value;
  return parser.reporter.fail(start, "this must be an integer constant");
}

/** assignment = conditional (assignment-operator assignment)? */
export function assignment(parser: Parser): Expression {
  const target = conditional(parser);
  const { text, kind } = parser.token;
  if (kind !== "punctuator" || !text.endsWith("=")) return target;
  const place = parser.advance();
  const value = parser.nested(assignment);
  const operator = text.slice(0, -1);
  return isArithmetic(operator)
    ? compoundAssign(parser, operator, target, value, place)
    : assign(parser, target, value, place);
}

/** conditional = binary ("?" expression? ":" conditional)? */
function conditional(parser: Parser): Expression {
  const first = binary(parser, 1);
  const place = parser.accept("?");
  if (!place) return first;
  let test = truthValue(parser, first);
  const known = test.kind === "integer" ? test.value !== 0n : undefined;
  let then = test;
  if (!parser.at(":")) then = parser.unevaluated(() => parser.nested(expression), known === false);
  else if (known === undefined && parser.function) {
    then = variableNode(parser.temporary(unqualified(test.type), place), place);
    test = assignNode(then, test, place);
  }
  parser.expect(":");
  const otherwise = parser.unevaluated(() => parser.nested(conditional), known === true);
  return operators.conditional(parser, test, then, otherwise, place);
}

/** binary = unary (binary-operator unary)*, for the operators that bind at least as tightly as `lowest`. */
function binary(parser: Parser, lowest: number): Expression {
  const outer = parser.beginChain();
  let left = unary(parser);
  for (;;) {
    const precedence = PRECEDENCE.get(parser.token.text) ?? 0;
    if (precedence < lowest) break;
    const operator = parser.advance();
    const skipped = left.kind === "integer" && operator.text === (left.value === 0n ? "&&" : "||");
    const right = parser.unevaluated(() => parser.nested(() => binary(parser, precedence + 1)), skipped);
    left = operators.binary(parser, operator.text, left, right, operator);
    if (left.kind !== "integer") parser.addLink(operator);
  }
  parser.endChain(outer);
  return left;
}

/** unary = unary-operator unary | "(" type-name ")" unary | measurement | postfix */
function unary(parser: Parser): Expression {
  const token = parser.token;
  const { text } = token;
  switch (text) {
    case "+":
    case "-":
    case "~":
    case "!":
      return operators.unary(parser, text, operand(parser), token);
    case "&":
      return addressOf(parser, operand(parser), token);
    case "*":
      return dereference(parser, operand(parser), token);
    case "++":
    case "--":
      return step(parser, text, operand(parser), false, token);
    case "__extension__":
      return operand(parser);
    case "&&":
      return parser.isIdentifier(parser.peek(1)) ? parser.reporter.fail(token, NO_COMPUTED_GOTO) : primary(parser);
    case "sizeof":
    case "_Alignof":
    case "__alignof__":
      return measurement(parser);
    default:
      return atParenthesizedType(parser) ? cast(parser) : postfix(parser, primary(parser));
  }
}

function operand(parser: Parser): Expression {
  parser.advance();
  return parser.nested(unary);
}

function atParenthesizedType(parser: Parser): boolean {
  return parser.at("(") && startsType(parser, parser.peek(1));
}

function parenthesizedType(parser: Parser): { type: CType; sizes: PendingSize[] } {
  const firstSize = parser.pendingSizes.length;
  parser.expect("(");
  const type = typeName(parser);
  parser.expect(")");
  return { type, sizes: parser.pendingSizes.splice(firstSize) };
}

/** cast = "(" type-name ")" (unary | initializer-list postfix-operator*) */
function cast(parser: Parser): Expression {
  const place = parser.token;
  const { type, sizes } = parenthesizedType(parser);
  const value = parser.at("{")
    ? postfix(parser, compoundLiteral(parser, type, place))
    : explicitCast(parser, parser.nested(unary), type, place);
  return afterSizes(parser, sizes, value, place);
}

function afterSizes(parser: Parser, sizes: readonly PendingSize[], result: Expression, place: Place): Expression {
  return sizes.reduceRight((rest, { variable, value }) => {
    if (!parser.function) parser.reporter.fail(place, "the length of an array must be a constant here");
    parser.function?.locals.push(variable);
    return commaNode(assignNode(variableNode(variable, place), value, place), valueOf(parser, rest), place);
  }, result);
}

/** measurement = ("sizeof" | "_Alignof") ("(" type-name ")" | unary) */
function measurement(parser: Parser): Expression {
  const keyword = parser.advance();
  const { type, sizes = [], value } = measured(parser);
  if (value?.kind === "member" && value.member.bits) {
    parser.reporter.fail(keyword, `'${keyword.text}' applied to a bit-field`);
  }
  if ((type.kind === "record" || type.kind === "array") && !isComplete(type)) {
    failIncomplete(parser, `the operand of '${keyword.text}'`, type, keyword);
  }
  if (keyword.text === "sizeof") {
    const size = sizeNode(parser.model, type, keyword);
    return size.kind === "integer" ? size : afterSizes(parser, sizes, size, keyword);
  }
  if (value?.kind === "variable")
    return integer(value.variable.alignment ?? preferredAlignment(type), parser.model.sizeType, keyword);
  return integer(
    keyword.text === "__alignof__" && !value ? preferredAlignment(type) : alignmentOf(type),
    parser.model.sizeType,
    keyword,
  );
}

function measured(parser: Parser): { type: CType; sizes?: PendingSize[]; value?: Expression } {
  const place = parser.token;
  const written = atParenthesizedType(parser) ? parenthesizedType(parser) : undefined;
  if (written && !parser.at("{")) return written;
  const value = parser.unevaluated(() =>
    written ? postfix(parser, compoundLiteral(parser, written.type, place)) : parser.nested(unary),
  );
  return { type: value.type, value };
}

/** Outside a struct, gcc gives a `long long` 8 bytes' alignment rather than the 4 that the ABI demands. */
function preferredAlignment(type: CType): number {
  return type.alignment ?? (type.kind === "integer" ? sizeOf(type) : alignmentOf(type));
}

/** postfix = primary postfix-operator* */
function postfix(parser: Parser, operand: Expression): Expression {
  const place = parser.token;
  const result = postfixOperator(parser, operand);
  if (!result) return operand;
  parser.addLink(place);
  return parser.nested(() => postfix(parser, result));
}

/** postfix-operator = "[" expression "]" | arguments | ("." | "->") name | "++" | "--" */
function postfixOperator(parser: Parser, operand: Expression): Expression | undefined {
  switch (parser.token.text) {
    case "[": {
      const open = parser.advance();
      const element = subscript(parser, operand, parser.nested(expression), open);
      parser.expect("]");
      return element;
    }
    case "(":
      return call(parser, operand, argumentList(parser), operand.place);
    case ".":
    case "->":
      return selectMember(parser, operand, parser.advance(), parser.identifier());
    case "++":
    case "--":
      return step(parser, parser.token.text, operand, true, parser.advance());
    default:
      return undefined;
  }
}

/** arguments = "(" (assignment ("," assignment)*)? ")" */
function argumentList(parser: Parser): Expression[] {
  parser.expect("(");
  const args: Expression[] = [];
  if (!parser.at(")")) {
    do args.push(parser.nested(assignment));
    while (parser.accept(","));
  }
  parser.expect(")");
  return args;
}
