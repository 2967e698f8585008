/** The `__builtin_` forms that only a compiler can provide. */

import type { DataModel } from "../data-model";
import { roundUp } from "../integers";
import type { Token } from "../preprocessor/token";
import { addressOf, dereference, selectMember, subscript } from "../semantics/access";
import { assign, compoundAssign } from "../semantics/assignment";
import { castNode, convertImplicitly, valueOf } from "../semantics/conversions";
import { intrinsicCall } from "../semantics/intrinsic-calls";
import { commaNode, integer, quoted } from "../semantics/nodes";
import { binary } from "../semantics/operators";
import type { Expression } from "../tree";
import { alike, CHAR, INT, integerType, isComplete, pointerTo, VOID } from "../type-rules";
import { type FunctionType, sizeOf } from "../types";
import { typeName } from "./declarators";
import { assignment, constantExpression, expression } from "./expressions";
import type { Parser } from "./parser";

/** Each parses what stands between the parentheses. */
const BUILTINS = new Map<string, (parser: Parser, name: Token) => Expression>([
  ["offsetof", offsetOf],
  ["expect", expectation],
  ["types_compatible_p", typesCompatible],
  ["constant_p", isConstant],
  ["choose_expr", chooseExpression],
  ["unreachable", (_parser, name) => discard(integer(0, INT, name))],
  ["return_address", (parser, name) => ofCaller(parser, name, intrinsicCall(parser, "cpu.returnAddress", [], name))],
  ["frame_address", (parser, name) => ofCaller(parser, name, lastFrame(parser, name))],
  ["va_start", startArguments],
  ["va_arg", nextArgument],
  ["va_copy", (parser, name) => discard(assign(parser, argumentCursor(parser), afterComma(parser, assignment), name))],
  ["va_end", (parser) => discard(argumentCursor(parser))],
]);

/** `name` lacks its prefix. Gives none, and reads nothing, if there is no such form. */
export function builtinForm(parser: Parser, name: Token): Expression | undefined {
  const parse = BUILTINS.get(name.text);
  if (!parse) return undefined;
  parser.expect("(");
  const result = parse(parser, name);
  parser.expect(")");
  return result;
}

/** The functions of library/builtins.c. An `l` variant is the plain one or the `ll` one, as `long` is wide. */
export function bitFunction(written: string, model: DataModel): { name: string; type: FunctionType } | undefined {
  if (!/^__builtin_(?:(?:popcount|clz|ctz|ffs)l{0,2}|bswap(?:16|32|64))$/.test(written)) return undefined;
  const name = written.replace(/(?<!l)l$/, model.wordSize === 4 ? "" : "ll");
  const operand = integerType(
    /(?:ll|64)$/.test(name) ? "long long" : name.endsWith("16") ? "short" : "int",
    false,
    model,
  );
  const result = name.includes("bswap") ? operand : INT;
  return { name, type: { kind: "function", result, parameters: [operand], variadic: false } };
}

function afterComma<Result>(parser: Parser, parse: (parser: Parser) => Result): Result {
  parser.expect(",");
  return parse(parser);
}

function discard(value: Expression): Expression {
  return castNode(value, VOID, value.place);
}

/** type-name "," name ("." name | "[" expression "]")* */
function offsetOf(parser: Parser, name: Token): Expression {
  let part = dereference(parser, integer(0, pointerTo(typeName(parser), parser.model), name), name);
  for (let token: Token | undefined = parser.expect(","); token; token = parser.accept(".") ?? parser.accept("[")) {
    parser.addLink(token);
    if (token.text !== "[") part = selectMember(parser, part, { ...token, text: "." }, parser.identifier());
    else {
      part = subscript(parser, part, expression(parser), token);
      parser.expect("]");
    }
  }
  return castNode(addressOf(parser, part, name), parser.model.sizeType, name);
}

function expectation(parser: Parser, name: Token): Expression {
  const type = integerType("long", true, parser.model);
  const value = castNode(convertImplicitly(parser, assignment(parser), type, "'__builtin_expect'"), type, name);
  const expected = valueOf(parser, afterComma(parser, assignment));
  return expected.kind === "integer" ? value : commaNode(expected, value, name);
}

/** Frames are not chained in memory, so a kernel that walks them finds none. Our own reports give the stack. */
function ofCaller(parser: Parser, name: Token, address: Expression): Expression {
  if (!parser.input.isKernel) parser.reporter.fail(name, `'__builtin_${name.text}' is not supported`);
  constantExpression(parser);
  return address;
}

/** A frame whose link and return address are both null. */
function lastFrame(parser: Parser, place: Token): Expression {
  const bytes = new Uint8Array(2 * parser.model.wordSize);
  const zeros: Expression = {
    kind: "string",
    place,
    type: { kind: "array", element: CHAR, length: bytes.length },
    bytes,
  };
  return castNode(valueOf(parser, zeros), pointerTo(VOID, parser.model), place);
}

function typesCompatible(parser: Parser, name: Token): Expression {
  return integer(Number(alike(typeName(parser), afterComma(parser, typeName))), INT, name);
}

function isConstant(parser: Parser, name: Token): Expression {
  const { kind } = parser.unevaluated(assignment);
  return integer(Number(kind === "integer" || kind === "string"), INT, name);
}

function chooseExpression(parser: Parser): Expression {
  const takesFirst = constantExpression(parser) !== 0n;
  const first = afterComma(parser, () => parser.unevaluated(assignment, !takesFirst));
  const second = afterComma(parser, () => parser.unevaluated(assignment, takesFirst));
  return takesFirst ? first : second;
}

/** A `va_list`, which points at the next argument's slot. */
function argumentCursor(parser: Parser): Expression {
  const cursor = assignment(parser);
  if (!alike(cursor.type, pointerTo(CHAR, parser.model)))
    parser.reporter.fail(cursor.place, `expected a 'va_list', found ${quoted(cursor.type)}`);
  return cursor;
}

function startArguments(parser: Parser, name: Token): Expression {
  const cursor = argumentCursor(parser);
  afterComma(parser, () => parser.unevaluated(assignment));
  if (!parser.function?.symbol.type.variadic)
    parser.reporter.fail(name, "'va_start' is used in a function without '...'");
  return discard(assign(parser, cursor, { kind: "variadic-arguments", place: name, type: cursor.type }, name));
}

/** `*(type *) ((cursor += size) - size)`, where the size is rounded up to whole slots. */
function nextArgument(parser: Parser, name: Token): Expression {
  const cursor = argumentCursor(parser);
  const type = afterComma(parser, typeName);
  if (!isComplete(type) || type.kind === "array")
    parser.reporter.fail(name, `an argument cannot have the type ${quoted(type)}`);
  if (type.kind === "integer" && sizeOf(type) < 4)
    parser.reporter.warn(name, `${quoted(type)} is promoted to 'int' when passed through '...'`);
  const size = integer(roundUp(sizeOf(type), parser.model.wordSize), INT, name);
  const slot = binary(parser, "-", compoundAssign(parser, "+", cursor, size, name), size, name);
  return dereference(parser, castNode(slot, pointerTo(type, parser.model), name), name);
}
