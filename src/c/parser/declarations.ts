import type { Token } from "../preprocessor/token";
import { nonVoid } from "../semantics/conversions";
import { newVariable } from "../semantics/nodes";
import { staticValues } from "../semantics/static-values";
import type { Linkable } from "../semantics/symbols";
import type { Expression, Initializer, Statement, Variable } from "../tree";
import { isComplete, isVariableLength, qualify, unqualified } from "../type-rules";
import { type CType, sizeOf } from "../types";
import { type Declarator, declarator, failIncomplete } from "./declarators";
import { assignment, constantExpression } from "./expressions";
import { functionDefinition } from "./functions";
import { initializer } from "./initializers";
import type { Parser, PendingSize } from "./parser";
import { atUnknownType, type Specifiers, specifiers, startsType } from "./specifiers";

export function startsDeclaration(parser: Parser): boolean {
  let distance = 0;
  while (parser.peek(distance).text === "__extension__") distance++;
  return startsType(parser, parser.peek(distance)) || parser.at("_Static_assert") || atUnknownType(parser);
}

/**
 * declaration = static-assertion | specifiers (init-declarator ("," init-declarator)*)? ";" | function-definition
 *
 * What must happen at run time is added to `statements`.
 */
export function declaration(parser: Parser, statements: Statement[]): void {
  if (parser.at("_Static_assert")) return staticAssertion(parser);
  const start = parser.token;
  const common = specifiers(parser);
  if (common.origin === "omitted" && parser.token === start && !parser.isIdentifier() && !parser.at("*"))
    parser.expected("a declaration");
  if (parser.accept(";")) return;
  let first = true;
  do {
    const declared = declarator(parser, common, "named");
    if (common.origin === "omitted")
      parser.reporter.warn(declared.place, `the type of '${declared.place.text}' defaults to 'int'`);
    const { parameters } = declared;
    if (first && parameters && (parser.at("{") || (parameters.names.length > 0 && startsType(parser)))) {
      return functionDefinition(parser, common, declared, parameters);
    }
    statements.push(...computeSizes(parser, parser.pendingSizes.splice(0)));
    initDeclarator(parser, common, declared, statements);
    first = false;
  } while (parser.accept(","));
  parser.expect(";");
}

/** static-assertion = "_Static_assert" "(" constant-expression ("," string)? ")" ";" */
export function staticAssertion(parser: Parser): void {
  const keyword = parser.advance();
  parser.expect("(");
  const holds = constantExpression(parser) !== 0n;
  let message = "";
  if (parser.accept(",")) while (parser.token.kind === "string") message += parser.advance().text.slice(1, -1);
  parser.expect(")");
  parser.expect(";");
  if (!holds) parser.reporter.error(keyword, `static assertion failed${message && `: "${message}"`}`);
}

export function computeSizes(parser: Parser, sizes: readonly PendingSize[]): Statement[] {
  return sizes.map(({ variable, value }) => defineAutomatic(parser, variable, singleValue(variable.type, value)));
}

function singleValue(type: CType, value: Expression): Initializer {
  return [{ kind: "value", slot: { type, offset: 0 }, value }];
}

/** init-declarator = declarator ("=" initializer)? */
function initDeclarator(parser: Parser, common: Specifiers, declared: Declarator, statements: Statement[]): void {
  const { place: name, type, attributes } = declared;
  if (common.storage === "typedef") {
    const alignment = attributes.alignment ?? type.alignment;
    parser.symbols.declare(name, { kind: "typedef", type: { ...type, alias: name.text, alignment }, place: name });
  } else if (type.kind === "function") declareFunction(parser, common, declared);
  else variableDeclarator(parser, common, declared, statements);
}

function variableDeclarator(
  parser: Parser,
  { storage, origin }: Specifiers,
  declared: Declarator,
  statements: Statement[],
): void {
  const { symbols } = parser;
  const { place: name, type, attributes } = declared;
  checkStorage(parser, storage, declared);
  const inferred = origin === "inferred" ? inferredInitializer(parser) : undefined;
  const variable = declareVariable(parser, name, inferred ? qualify(inferred.type, type) : type, storage);
  if (attributes.alignment) variable.alignment = Math.max(variable.alignment ?? 1, attributes.alignment);
  if (attributes.weak) symbols.weak.add(variable);
  const parts = inferred?.parts ?? (parser.accept("=") && variableInitializer(parser, name, variable));
  if (storage === "extern" && !parts) return;
  if (!symbols.atFileScope && !isComplete(variable.type)) failIncomplete(parser, `'${name.text}'`, variable.type, name);
  if (variable.storage === "automatic") statements.push(defineAutomatic(parser, variable, parts));
  else defineStatic(parser, name, variable, parts);
}

function checkStorage(parser: Parser, storage: string | undefined, { place: name, type }: Declarator): void {
  const { reporter, symbols } = parser;
  if (isVariableLength(type) && (storage === "static" || storage === "extern")) {
    reporter.fail(name, `'${name.text}' is ${storage}, so its length must be a constant`);
  }
  if (symbols.atFileScope && (storage === "auto" || storage === "register")) {
    reporter.fail(name, `'${storage}' is not allowed outside a function`);
  }
  if (!symbols.atFileScope && storage === "extern" && parser.at("=")) {
    reporter.fail(name, `'${name.text}' has both 'extern' and an initializer`);
  }
}

function defineAutomatic(parser: Parser, variable: Variable, parts: Initializer | undefined): Statement {
  const open = parser.currentFunction();
  open.locals.push(variable);
  if (isVariableLength(variable.type))
    open.region = { outer: open.region, what: "the scope of a variable-length array" };
  return { kind: "declaration", place: variable.place, variable, initializer: parts };
}

function defineStatic(parser: Parser, name: Token, variable: Variable, parts: Initializer | undefined): void {
  if (parts || !variable.defined) variable.place = name;
  if (parts) variable.initializer = staticValues(parts, parser.reporter);
  variable.defined = true;
  parser.symbols.variables.set(variable, parser.function?.symbol);
}

export function declareFunction(parser: Parser, { storage, inline }: Specifiers, declared: Declarator): Linkable {
  const { symbols } = parser;
  const { place: name, type, attributes } = declared;
  if (storage && storage !== "extern" && (storage !== "static" || !symbols.atFileScope)) {
    parser.reporter.fail(name, `function '${name.text}' cannot be '${storage}' here`);
  }
  const symbol = symbols.declareLinked(name, type, storage === "static" ? "static" : undefined);
  if (inline || attributes.weak) symbols.weak.add(symbol);
  if (symbol.kind === "function" && attributes.noreturn) symbol.neverReturns = true;
  if (symbol.kind === "function" && attributes.format !== undefined) symbol.format = attributes.format;
  return symbol;
}

function declareVariable(parser: Parser, name: Token, type: CType, storage: string | undefined): Variable {
  const { symbols } = parser;
  if (symbols.atFileScope || storage === "extern") {
    const symbol = symbols.declareLinked(
      name,
      type,
      storage === "extern" ? undefined : storage === "static" ? "static" : "external",
    );
    if (symbol.kind === "variable") return symbol;
  }
  const variable = newVariable(name.text, type, storage === "static" ? "static" : "automatic", name);
  symbols.declare(name, variable);
  return variable;
}

/** `__auto_type` takes the type of the initial value. */
function inferredInitializer(parser: Parser): { type: CType; parts: Initializer } {
  parser.expect("=");
  const value = nonVoid(parser, assignment(parser));
  const type = unqualified(value.type);
  return { type, parts: singleValue(type, value) };
}

function variableInitializer(parser: Parser, name: Token, variable: Variable): Initializer {
  if (variable.initializer) parser.symbols.conflict(name, variable, `redefinition of '${name.text}'`);
  const { type, parts, size } = initializer(parser, variable.type, name);
  variable.type = type;
  if (size > sizeOf(type)) {
    if (variable.storage === "automatic")
      parser.reporter.fail(name, "only a static variable's flexible array member can be initialized");
    variable.extraBytes = size - sizeOf(type);
  }
  return parts;
}
