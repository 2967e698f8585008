import { characterConstant, floatingLiteral, integerConstant, stringValue } from "../literals";
import type { Token } from "../preprocessor/token";
import { Abandoned } from "../reporter";
import { valueOf } from "../semantics/conversions";
import { floatingConstant, floatingType } from "../semantics/floating";
import { hiddenVariable, integer, quoted, variableNode } from "../semantics/nodes";
import { staticValues } from "../semantics/static-values";
import { type Named, openScope } from "../semantics/symbols";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { CHAR, compatible, INT, isComplete, pointerTo, qualify, unqualified, VOID } from "../type-rules";
import { type CType, sizeOf } from "../types";
import { bitFunction, builtinForm } from "./builtins";
import { typeName } from "./declarators";
import { assignment, expression } from "./expressions";
import { initializer } from "./initializers";
import type { Parser } from "./parser";
import { blockIn } from "./statements";
import { failUndeclared, headerDeclaring, warnImplicitFunction } from "./unknown-names";

const BUILTIN_PREFIX = "__builtin_";
const FUNCTION_NAMES = new Set(["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"]);
const RETURNS_MEMORY = /^(?:(?:m|c|re)alloc|mem(?:cpy|move|set|chr))$/;
const RETURNS_TEXT = /^str(?:r?chr|str|pbrk|n?cpy|n?cat)$/;

/** primary = name | constant | string+ | "(" expression ")" | "(" block ")" | generic-selection */
export function primary(parser: Parser): Expression {
  const token = parser.token;
  if (parser.isIdentifier()) return name(parser, parser.advance());
  if (token.kind === "string") return stringLiteral(parser);
  const floating = token.kind === "number" ? floatingLiteral(token, parser.reporter) : undefined;
  if (floating) return floatingConstant(floating.value, floatingType(floating.name, parser.model), parser.advance());
  if (token.kind === "number" || token.kind === "character") {
    const { type, value } = (token.kind === "number" ? integerConstant : characterConstant)(
      parser.advance(),
      parser.reporter,
      parser.model,
    );
    return { kind: "integer", place: token, type, value };
  }
  if (parser.at("_Generic")) return parser.nested(genericSelection);
  if (!parser.accept("(")) parser.expected("an expression");
  const inner = parser.nested(parser.at("{") ? statementExpression : expression);
  parser.expect(")");
  return inner;
}

function name(parser: Parser, token: Token): Expression {
  const meaning = parser.symbols.lookup(token.text);
  if (meaning) return reference(parser, meaning, token);
  if (FUNCTION_NAMES.has(token.text)) {
    const bytes = new TextEncoder().encode(`${parser.function?.symbol.name ?? ""}\0`);
    const element = qualify(CHAR, { isConst: true });
    return { kind: "string", place: token, type: { kind: "array", element, length: bytes.length }, bytes };
  }
  if (parser.at("(") && token.text.startsWith(BUILTIN_PREFIX)) return builtinReference(parser, token);
  if (!parser.at("(") || parser.inDebugger) return failUndeclared(parser, token);
  if (!parser.symbols.isLinked(token.text)) {
    if (parser.poisoned.has(token.text)) throw new Abandoned();
    warnImplicitFunction(parser, token);
  }
  return reference(parser, parser.symbols.declareImplicitly(token, implicitType(parser, token)), token);
}

/** gcc knows what the C library's functions return, even undeclared. That matters where a pointer is wider than an int. */
function implicitType({ model }: Parser, { text }: Token): CType {
  const target = RETURNS_MEMORY.test(text) ? VOID : RETURNS_TEXT.test(text) ? CHAR : undefined;
  const result = target && model.wordSize === 8 ? pointerTo(target, model) : INT;
  return { kind: "function", result, parameters: undefined, variadic: false };
}

/** A built-in is a form of its own, a function of ours, or one of the C library's under another name. */
function builtinReference(parser: Parser, token: Token): Expression {
  const plain = { ...token, text: token.text.slice(BUILTIN_PREFIX.length) };
  const form = parser.nested(() => builtinForm(parser, plain));
  if (form) return form;
  const own = bitFunction(token.text, parser.model);
  if (own) return reference(parser, parser.symbols.declareImplicitly({ ...token, text: own.name }, own.type), token);
  if (parser.symbols.lookup(plain.text) ?? headerDeclaring(parser.input, plain.text)) return name(parser, plain);
  return parser.reporter.fail(token, `'${token.text}' is not supported`);
}

function reference(parser: Parser, meaning: Named, place: Token): Expression {
  switch (meaning.kind) {
    case "constant":
      return integer(meaning.value, meaning.type, place);
    case "typedef":
      return parser.reporter.fail(place, `expected an expression, but '${place.text}' is a type`);
    case "function":
      parser.use(meaning, place);
      return { kind: "function", place, type: meaning.type, function: meaning };
    case "variable":
      if (parser.poisoned.has(meaning.name) && !isComplete(meaning.type)) throw new Abandoned();
      if (meaning.storage === "external") parser.use(meaning, place);
      return variableNode(meaning, place);
  }
}

function stringLiteral(parser: Parser): Expression {
  const place = parser.token;
  const tokens: Token[] = [];
  while (parser.token.kind === "string") tokens.push(parser.advance());
  const { element, bytes } = stringValue(tokens, parser.reporter, parser.model);
  return { kind: "string", place, type: { kind: "array", element, length: bytes.length / sizeOf(element) }, bytes };
}

/** The braces that follow `(type)`. */
export function compoundLiteral(parser: Parser, written: CType, place: Place): Expression {
  if (parser.inDebugger) parser.reporter.fail(place, "a compound literal cannot be evaluated here");
  const { type, parts, size } = initializer(parser, written, place);
  if (size > sizeOf(type)) parser.reporter.fail(place, "a compound literal cannot initialize a flexible array member");
  if (parser.function)
    return { kind: "literal", place, type, variable: parser.temporary(type, place), initializer: parts };
  const variable = hiddenVariable(type, "static", place);
  variable.initializer = staticValues(parts, parser.reporter);
  parser.symbols.variables.set(variable, undefined);
  return variableNode(variable, place);
}

/** The value of `({ ... })` is that of its last statement, if that is an expression. */
function statementExpression(parser: Parser): Expression {
  const place = parser.token;
  const open =
    parser.function ?? parser.reporter.fail(place, "a statement expression is allowed only inside a function");
  const { errors } = parser.reporter;
  const outerSizes = parser.pendingSizes.splice(0);
  const outer = open.region;
  open.region = { outer, what: "a statement expression" };
  const block = blockIn(parser, openScope(parser.symbols.scope));
  open.region = outer;
  parser.pendingSizes = outerSizes;
  if (parser.reporter.errors > errors) throw new Abandoned();
  const last = block.body.at(-1);
  if (last?.kind !== "expression") return { kind: "statements", place, type: VOID, body: block, value: undefined };
  const body = { ...block, body: block.body.slice(0, -1) };
  return { kind: "statements", place, type: unqualified(last.expression.type), body, value: last.expression };
}

/** generic-selection = "_Generic" "(" assignment ("," (type-name | "default") ":" assignment)+ ")" */
function genericSelection(parser: Parser): Expression {
  const keyword = parser.advance();
  parser.expect("(");
  const type = unqualified(valueOf(parser, parser.unevaluated(assignment)).type);
  let match: Expression | undefined;
  let fallback: Expression | undefined;
  while (parser.accept(",")) {
    const isDefault = parser.accept("default") !== undefined;
    const matches = !isDefault && compatible(type, typeName(parser));
    if (matches ? match : isDefault && fallback)
      parser.reporter.fail(keyword, `more than one choice of '_Generic' matches ${quoted(type)}`);
    parser.expect(":");
    const value = parser.unevaluated(assignment, !matches && !(isDefault && !match));
    if (matches) match = value;
    if (isDefault) fallback = value;
  }
  parser.expect(")");
  return match ?? fallback ?? parser.reporter.fail(keyword, `no choice of '_Generic' matches ${quoted(type)}`);
}
