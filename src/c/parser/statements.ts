import type { Token } from "../preprocessor/token";
import { note } from "../reporter";
import { castNode, convertImplicitly, truthValue, valueOf } from "../semantics/conversions";
import { baseOf, quoted } from "../semantics/nodes";
import { type OpenScope, openScope } from "../semantics/symbols";
import type { Place } from "../source";
import type { BlockStatement, Expression, Statement } from "../tree";
import { VOID } from "../type-rules";
import { assemblyStatement } from "./assembly";
import { attributes } from "./attributes";
import { computeSizes, declaration, startsDeclaration } from "./declarations";
import { expression } from "./expressions";
import { defineLabel, jumpTo } from "./labels";
import type { OpenFunction, Parser } from "./parser";
import { recovering } from "./recovery";
import { caseLabel, switchStatement } from "./switches";

export const NO_COMPUTED_GOTO = "computed goto and the addresses of labels are not supported; use a switch";

/** block = "{" (label | declaration | statement)* "}". Its statements are added to `body`. */
export function blockIn(parser: Parser, scope: OpenScope, body: Statement[] = []): BlockStatement {
  const place = parser.expect("{");
  const open = parser.currentFunction();
  const { region } = open;
  parser.symbols.within(scope, () => {
    while (!parser.at("}") && !parser.atEnd()) recovering(parser, () => blockItem(parser, body));
  });
  if (parser.atEnd())
    parser.reporter.fatal(parser.peek(-1), "expected '}' at the end of the input", note("to match this '{'", place));
  parser.advance();
  open.region = region;
  return { kind: "block", place, body, scope };
}

function blockItem(parser: Parser, body: Statement[]): void {
  const labelled = label(parser);
  if (labelled) body.push(labelled);
  else if (startsDeclaration(parser)) declaration(parser, body);
  else {
    const parsed = statement(parser);
    body.push(...computeSizes(parser, parser.pendingSizes.splice(0)), parsed);
  }
}

/** label = (name | "case" constant-expression | "default") ":" */
function label(parser: Parser): Statement | undefined {
  if (parser.at("case") || parser.at("default")) return caseLabel(parser);
  if (parser.peek(1).text !== ":" || !parser.isIdentifier()) return undefined;
  const name = parser.advance();
  parser.advance();
  attributes(parser);
  return defineLabel(parser, name);
}

/** substatement = label* statement. It is the body of a loop or a switch if `enclosing` says so. */
export function substatement(parser: Parser, enclosing?: Partial<OpenFunction["enclosing"]>): Statement {
  const open = parser.currentFunction();
  const outer = open.enclosing;
  open.enclosing = { ...outer, ...enclosing };
  try {
    const place = parser.token;
    const labels: Statement[] = [];
    for (let next = label(parser); next; next = label(parser)) labels.push(next);
    const inner = parser.at("{") ? statement(parser) : parser.nested(statement);
    return labels.length === 0 ? inner : group(parser, place, [...labels, inner]);
  } finally {
    open.enclosing = outer;
  }
}

function group(parser: Parser, place: Place, body: Statement[]): BlockStatement {
  return { kind: "block", place, body, scope: parser.symbols.scope };
}

function statement(parser: Parser): Statement {
  attributes(parser);
  const place = parser.token;
  switch (place.text) {
    case "{":
      return parser.nested(() => blockIn(parser, openScope(parser.symbols.scope)));
    case ";":
      return group(parser, parser.advance(), []);
    case "if":
      return ifStatement(parser);
    case "switch":
      return switchStatement(parser);
    case "while":
      return whileStatement(parser);
    case "do":
      return doStatement(parser);
    case "for":
      return parser.symbols.within(openScope(parser.symbols.scope), () => forStatement(parser));
    case "else":
      return parser.reporter.fail(place, "'else' without a previous 'if'");
    default: {
      const simple = simpleStatement(parser);
      parser.expect(";");
      return simple;
    }
  }
}

/** simple-statement = "goto" name | "break" | "continue" | "return" expression? | assembly | expression */
function simpleStatement(parser: Parser): Statement {
  const place = parser.token;
  const { enclosing } = parser.currentFunction();
  if (parser.accept("return")) return { kind: "return", place, value: returnValue(parser, place) };
  if (parser.accept("goto")) {
    if (parser.at("*")) parser.reporter.fail(place, NO_COMPUTED_GOTO);
    return { kind: "goto", place, label: jumpTo(parser, parser.identifier()) };
  }
  if (parser.accept("break")) {
    if (!enclosing.loop && !enclosing.switch) parser.reporter.error(place, "'break' is not within a loop or a switch");
    return { kind: "break", place };
  }
  if (parser.accept("continue")) {
    if (!enclosing.loop) parser.reporter.error(place, "'continue' is not within a loop");
    return { kind: "continue", place };
  }
  if (parser.at("asm")) return assemblyStatement(parser);
  return { kind: "expression", place, expression: valueOf(parser, expression(parser)) };
}

function returnValue(parser: Parser, keyword: Token): Expression | undefined {
  const { name, type } = parser.currentFunction().symbol;
  const returnsVoid = type.result.kind === "void";
  if (parser.at(";")) {
    if (!returnsVoid)
      parser.reporter.warn(keyword, `'return' with no value, in '${name}', which returns ${quoted(type.result)}`);
    return undefined;
  }
  const value = valueOf(parser, expression(parser));
  if (returnsVoid) {
    if (value.type.kind !== "void")
      parser.reporter.warn(keyword, `'return' with a value, in '${name}', which returns 'void'`);
    return castNode(value, VOID, keyword);
  }
  const pointee = value.kind === "address" && type.result.kind === "pointer" ? baseOf(value.operand) : undefined;
  if (pointee?.kind === "variable" && pointee.variable.storage === "automatic") {
    parser.reporter.warn(value.place, `'${name}' returns the address of its local variable '${pointee.variable.name}'`);
  }
  return convertImplicitly(parser, value, type.result, "'return'");
}

/** condition = "(" expression ")" */
function condition(parser: Parser): Expression {
  parser.expect("(");
  const test = testExpression(parser);
  parser.expect(")");
  return test;
}

function testExpression(parser: Parser): Expression {
  const start = parser.index;
  const test = truthValue(parser, expression(parser));
  if (test.kind === "assign" && looksLikeComparison(test.value) && !isInParentheses(parser, start, test.place)) {
    parser.reporter.warn(
      test.place,
      "an assignment is used as a condition; did you mean '=='?",
      note("if the assignment is meant, put it in parentheses"),
    );
  }
  return test;
}

/** `while (p = next ())` and `while (*to++ = *from++)` are idioms. */
function looksLikeComparison(value: Expression): boolean {
  if (value.kind === "cast") return looksLikeComparison(value.operand);
  return value.kind !== "call" && !(value.kind === "dereference" && value.pointer.kind === "update");
}

function isInParentheses({ tokens, index }: Parser, start: number, operator: Place): boolean {
  const before = tokens.slice(start, index);
  before.length = Math.max(
    0,
    before.findIndex((token) => token === operator),
  );
  return before.reduce((depth, { text }) => depth + Number(text === "(") - Number(text === ")"), 0) > 0;
}

/** if-statement = "if" condition substatement ("else" "if" condition substatement)* ("else" substatement)? */
function ifStatement(parser: Parser): Statement {
  const outer = parser.beginChain();
  const branch = (): { place: Place; test: Expression; then: Statement } => ({
    place: parser.advance(),
    test: condition(parser),
    then: substatement(parser),
  });
  const first = branch();
  const others: (typeof first)[] = [];
  while (parser.at("else") && parser.peek(1).text === "if") {
    parser.addLink(parser.advance());
    others.push(branch());
  }
  let otherwise = parser.accept("else") && substatement(parser);
  for (const other of others.reverse()) otherwise = { kind: "if", ...other, otherwise };
  parser.endChain(outer);
  return { kind: "if", ...first, otherwise };
}

/** while-statement = "while" condition substatement */
function whileStatement(parser: Parser): Statement {
  const place = parser.advance();
  const test = condition(parser);
  return { kind: "loop", place, test, testFirst: true, advance: undefined, body: substatement(parser, { loop: true }) };
}

/** do-statement = "do" substatement "while" condition ";" */
function doStatement(parser: Parser): Statement {
  const place = parser.advance();
  const body = substatement(parser, { loop: true });
  parser.expect("while");
  const test = condition(parser);
  parser.expect(";");
  return { kind: "loop", place, test, testFirst: false, advance: undefined, body };
}

/** for-statement = "for" "(" (declaration | expression? ";") expression? ";" expression? ")" substatement */
function forStatement(parser: Parser): Statement {
  const place = parser.advance();
  parser.expect("(");
  const clause = (end: string): Expression | undefined => {
    const value = parser.at(end) ? undefined : valueOf(parser, expression(parser));
    parser.expect(end);
    return value;
  };
  const open = parser.currentFunction();
  const { region } = open;
  const setup: Statement[] = [];
  if (startsDeclaration(parser)) declaration(parser, setup);
  else {
    const [start, first] = [parser.token, clause(";")];
    if (first) setup.push({ kind: "expression", place: start, expression: first });
  }
  const test = parser.at(";") ? undefined : testExpression(parser);
  parser.expect(";");
  const advance = clause(")");
  const loop: Statement = {
    kind: "loop",
    place,
    test,
    testFirst: true,
    advance,
    body: substatement(parser, { loop: true }),
  };
  open.region = region;
  return setup.length === 0 ? loop : group(parser, place, [...setup, loop]);
}
