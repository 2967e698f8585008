import { LIMITS } from "../limits";
import type { Token } from "../preprocessor/token";
import { convert, nonVoid } from "../semantics/conversions";
import { isFloating, NO_FLOATING_POINT } from "../semantics/floating";
import { hiddenVariable, quoted, sizeNode } from "../semantics/nodes";
import { binary } from "../semantics/operators";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { isComplete, isVariableLength, pointerTo, qualify, UNSIGNED } from "../type-rules";
import { type CType, sizeOf } from "../types";
import { type Attributes, attributes, NO_ASSEMBLY } from "./attributes";
import { assignment } from "./expressions";
import { type ParameterList, parameterList } from "./parameters";
import type { Parser } from "./parser";
import { skipParentheses } from "./recovery";
import { atUnknownType, type Specifiers, specifiers, startsType } from "./specifiers";
import { suggestTag } from "./unknown-names";

export interface Declarator {
  readonly name: Token | undefined;
  readonly place: Token;
  readonly type: CType;
  /** Its own, and those of the specifiers. */
  readonly attributes: Attributes;
  /** Present if it could begin a function's definition. */
  readonly parameters: ParameterList | undefined;
}

/** Whether a declarator must, must not or may have a name. */
type Naming = "named" | "abstract" | "either";

/** One step from the specifiers' type towards the declared one. */
type Derivation =
  | { readonly kind: "pointer"; isConst?: boolean; isVolatile?: boolean }
  | { readonly kind: "array"; readonly length: Expression | undefined }
  | { readonly kind: "function"; readonly parameters: ParameterList };

interface Shape {
  readonly name: Token | undefined;
  readonly derivations: readonly Derivation[];
}

/** type-name = specifiers abstract-declarator */
export function typeName(parser: Parser): CType {
  return parser.nested(() => {
    const start = parser.token;
    const common = specifiers(parser);
    if (parser.token === start || common.storage) parser.expected("a type", start);
    if (common.origin !== "written") parser.reporter.warn(start, "the type defaults to 'int'");
    return declarator(parser, common, "abstract").type;
  });
}

export function declarator(parser: Parser, common: Specifiers, naming: Naming): Declarator {
  const start = parser.token;
  // A kernel may declare what it never uses. A test for the reference kernel may only cast a constant.
  if (isFloating(common.type) && naming !== "abstract" && !parser.input.isKernel) {
    parser.reporter.fail(parser.peek(-1), NO_FLOATING_POINT);
  }
  const found = { ...common.attributes };
  const { name, derivations } = shape(parser, naming, found);
  if (parser.at("asm")) parser.reporter.fail(parser.token, NO_ASSEMBLY);
  attributes(parser, found);
  const place = name ?? start;
  checkNesting(parser, derivations.length, place);
  let type = common.type;
  for (const derivation of derivations) type = derive(parser, type, derivation, place);
  checkNesting(parser, countDerivations(type), place);
  const last = derivations.at(-1);
  return { name, place, type, attributes: found, parameters: last?.kind === "function" ? last.parameters : undefined };
}

/** declarator = ("*" qualifiers)* (name | "(" declarator ")")? ("[" array-length "]" | "(" parameter-list ")")* */
function shape(parser: Parser, naming: Naming, found: Attributes): Shape {
  const pointers: Derivation[] = [];
  attributes(parser, found);
  while (parser.accept("*")) pointers.push(pointer(parser, found));
  let inner: Shape = { name: undefined, derivations: [] };
  if (parser.at("(") && (naming === "named" || opensDeclarator(parser))) {
    parser.advance();
    inner = parser.nested(() => shape(parser, naming, found));
    parser.expect(")");
  } else if (naming === "named" || (naming === "either" && parser.isIdentifier())) {
    inner = { name: parser.identifier(), derivations: [] };
  }
  const suffixes: Derivation[] = [];
  for (;;) {
    if (parser.accept("[")) suffixes.push({ kind: "array", length: arrayLength(parser) });
    else if (parser.accept("(")) suffixes.push({ kind: "function", parameters: parser.nested(parameterList) });
    else return { name: inner.name, derivations: pointers.concat(suffixes.reverse(), inner.derivations) };
  }
}

function pointer(parser: Parser, found: Attributes): Derivation {
  const derivation: Derivation = { kind: "pointer" };
  for (;;) {
    if (parser.accept("const")) derivation.isConst = true;
    else if (parser.accept("volatile")) derivation.isVolatile = true;
    else if (parser.at("__attribute__")) attributes(parser, found);
    else if (!parser.accept("restrict")) return derivation;
  }
}

/** Where no name is needed, `(` may also open a parameter list. */
function opensDeclarator(parser: Parser): boolean {
  const start = parser.index;
  parser.advance();
  while (parser.accept("__attribute__")) skipParentheses(parser);
  const opens = !parser.at(")") && !startsType(parser) && !atUnknownType(parser);
  parser.seek(start);
  return opens;
}

/** array-length = ("static" | qualifier)* (assignment | "*")? */
function arrayLength(parser: Parser): Expression | undefined {
  while (/^(?:static|const|volatile|restrict)$/.test(parser.token.text)) parser.advance();
  if (parser.accept("]")) return undefined;
  const isUnspecified = parser.at("*") && parser.peek(1).text === "]";
  const length = isUnspecified ? unspecifiedLength(parser) : nonVoid(parser, parser.nested(assignment));
  if (length.type.kind !== "integer" || length.type.floating)
    parser.reporter.fail(length.place, `the length of an array must be an integer, not ${quoted(length.type)}`);
  parser.expect("]");
  return length;
}

/** `[*]`, in a prototype, stands for a length that is not constant. */
function unspecifiedLength(parser: Parser): Expression {
  const place = parser.advance();
  return { kind: "cast", place, type: UNSIGNED, operand: { kind: "integer", place, type: UNSIGNED, value: 1n } };
}

function derive(parser: Parser, type: CType, derivation: Derivation, place: Place): CType {
  switch (derivation.kind) {
    case "pointer":
      return qualify(pointerTo(type, parser.model), derivation);
    case "array":
      return arrayOf(parser, type, derivation.length, place);
    case "function": {
      if (type.kind === "array" || type.kind === "function")
        parser.reporter.fail(place, `a function cannot return ${quoted(type)}`);
      const { types, variadic } = derivation.parameters;
      return { kind: "function", result: type, parameters: types, variadic };
    }
  }
}

function arrayOf(parser: Parser, element: CType, length: Expression | undefined, place: Place): CType {
  if (!isComplete(element)) failIncomplete(parser, "an array's element", element, place);
  if (!length) return { kind: "array", element, length: undefined };
  if (length.kind === "integer" && length.value < 0n)
    parser.reporter.fail(place, "the length of the array is negative");
  if (length.kind === "integer" && !isVariableLength(element)) {
    checkSize(parser, Number(length.value) * Math.max(1, sizeOf(element)), place);
    return { kind: "array", element, length: Number(length.value) };
  }
  if (parser.symbols.atFileScope)
    parser.reporter.fail(place, "outside a function, the length of an array must be a constant");
  const variable = hiddenVariable(UNSIGNED, "automatic", place);
  parser.pendingSizes.push({
    variable,
    value: binary(
      parser,
      "*",
      convert(length, UNSIGNED),
      convert(sizeNode(parser.model, element, place), UNSIGNED),
      place,
    ),
  });
  return { kind: "array", element, length: undefined, sizeVariable: variable };
}

export function checkSize(parser: Parser, bytes: number, place: Place): void {
  if (bytes <= LIMITS.objectSize) return;
  parser.reporter.fail(
    place,
    `an object of ${bytes} bytes is larger than the limit of ${LIMITS.objectSize / 2 ** 20} MB`,
  );
}

export function failIncomplete(parser: Parser, what: string, type: CType, place: Place): never {
  const tag = type.kind === "record" ? type.record.tag : undefined;
  const notes = tag === undefined ? [] : suggestTag(parser, tag);
  return parser.reporter.fail(place, `${what} has the incomplete type ${quoted(type)}`, ...notes);
}

export function checkNesting(parser: Parser, depth: number, place: Place): void {
  if (depth > LIMITS.nesting) parser.reporter.fatal(place, `the type is nested more than ${LIMITS.nesting} deep`);
}

/** The pointers, arrays and functions in a type with its typedefs spelled out: the cost of comparing or naming it. */
function countDerivations(type: CType): number {
  if (type.kind === "array") return 1 + countDerivations(type.element);
  if (type.kind === "pointer") return 1 + countDerivations(type.target);
  if (type.kind !== "function") return 0;
  return (type.parameters ?? []).reduce((sum, each) => sum + countDerivations(each), 1 + countDerivations(type.result));
}
