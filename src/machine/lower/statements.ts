/** Statements: where the steps fall, and the jumps between them. */

import type { BlockStatement, Expression, Statement } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { OUTGROWS_LIMIT, Register, type Point } from "../executable";
import { NO_SITE, type SiteId } from "../program";
import type { Builder } from "./builder";
import { branch, discard, evaluate, type Of } from "./expressions";
import { STACK_ALIGNMENT } from "./frame";
import { beginLife, openStack } from "./lifetimes";
import { atTrustedPointer, frameWord } from "./locations";
import { initialize, sizeText, storeRecord } from "./objects";
import { compare, constant, isWide, ZERO, type LoweredValue } from "./values";

type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

/** The caller frees the frame space of the block's variables. `finish` runs in the block's scope. */
export function lowerBlock(builder: Builder, block: BlockStatement, finish?: () => void): void {
  const { scope, localsEnd, top } = builder;
  builder.scope = block.scope;
  // A variable lives from the start of its block, so it shares no place with a block that comes before it.
  for (const statement of block.body) {
    if (statement.kind === "declaration") builder.subject.frame.offsetOf(statement.variable);
  }
  for (const statement of block.body) lowerStatement(builder, statement);
  finish?.();
  builder.scope = scope;
  builder.top = top;
  if (builder.localsEnd === localsEnd) return;
  builder.localsEnd = localsEnd;
  builder.resetLocalsEnd();
}

export function lowerStatementExpression(
  builder: Builder,
  { body, value, type }: Of<"statements">,
  lowerLast: (last: Expression) => LoweredValue,
): LoweredValue {
  const result = builder.hold(constant(0n, type));
  lowerBlock(builder, body, () => builder.move(result, value ? lowerLast(value) : ZERO));
  return result;
}

function lowerStatement(builder: Builder, statement: Statement): void {
  const { frame } = builder.subject;
  const { depth } = frame;
  switch (statement.kind) {
    case "block":
      lowerBlock(builder, statement);
      break;
    case "expression":
      builder.step("statement", statement.place);
      discard(builder, statement.expression);
      break;
    case "declaration":
      lowerDeclaration(builder, statement);
      break;
    case "if":
      lowerIf(builder, statement);
      break;
    case "loop":
      lowerLoop(builder, statement);
      break;
    case "switch":
      lowerSwitch(builder, statement);
      break;
    case "label":
      ensureFirstStep(builder);
      builder.place(builder.labelFor(statement.label));
      for (const variable of builder.subject.skipped.get(statement.label) ?? []) beginLife(builder, variable, true);
      break;
    case "goto":
      builder.step("statement", statement.place);
      builder.jump(builder.labelFor(statement.label));
      break;
    case "break":
    case "continue": {
      const target = statement.kind === "break" ? builder.breakTarget : builder.continueTarget;
      if (target === undefined) throw new Error(`a ${statement.kind} has nowhere to go`);
      builder.step("statement", statement.place);
      builder.jump(target);
      break;
    }
    case "return":
      lowerReturn(builder, statement);
      break;
  }
  frame.depth = depth;
}

/** No jump may lead back to a function's first step, so one that starts with a loop has a step at its brace. */
function ensureFirstStep(builder: Builder): void {
  if (builder.firstStatement === NO_SITE) builder.step("statement", builder.subject.opening);
}

function lowerDeclaration(builder: Builder, { variable, initializer, place }: StatementOf<"declaration">): void {
  if (isVariableLength(variable.type)) {
    const site = builder.step("statement", place);
    const bytes = sizeText(builder, variable.type, place);
    builder.faultIf(`${bytes}<0`, { kind: "bad-array-length" }, site, `x=${bytes};`);
    const words = `((${bytes}+${STACK_ALIGNMENT - 1}&${-STACK_ALIGNMENT})>>>2)`;
    builder.localsEnd = builder.hold({ low: `${builder.localsEnd}-${words}` }).low;
    builder.resetLocalsEnd();
    builder.exitIf(OUTGROWS_LIMIT, builder.point("growth", site));
    builder.code(`${frameWord(builder.subject.frame.offsetOf(variable))}=(s<<2)+m;`);
    openStack(builder, "s<<2", bytes);
  } else if (initializer !== undefined) {
    if (variable.name !== "") builder.step("statement", place);
    initialize(builder, variable, initializer, place);
  } else {
    beginLife(builder, variable, false);
  }
}

/** A chain of `else if` may be far longer than statements may nest. */
function lowerIf(builder: Builder, first: StatementOf<"if">): void {
  const end = builder.newLabel();
  let rest: Statement | undefined = first;
  for (; rest?.kind === "if"; rest = rest.otherwise) {
    const otherwise = rest.otherwise ? builder.newLabel() : end;
    builder.step("statement", rest.place);
    branch(builder, rest.test, false, otherwise);
    lowerStatement(builder, rest.then);
    if (otherwise === end) continue;
    builder.jump(end);
    builder.place(otherwise);
  }
  if (rest) lowerStatement(builder, rest);
  builder.place(end);
}

function lowerLoop(builder: Builder, { test, testFirst, advance, body, place }: StatementOf<"loop">): void {
  const { breakTarget, continueTarget } = builder;
  const [start, next, end] = [builder.newLabel(), builder.newLabel(), builder.newLabel()];
  const lowerTest = (): void => {
    builder.step("statement", test?.place ?? place);
    if (test) branch(builder, test, false, end);
  };
  ensureFirstStep(builder);
  builder.place(start);
  if (testFirst) lowerTest();
  builder.breakTarget = end;
  builder.continueTarget = next;
  lowerStatement(builder, body);
  builder.breakTarget = breakTarget;
  builder.continueTarget = continueTarget;
  builder.place(next);
  if (advance) discard(builder, advance);
  if (!testFirst) lowerTest();
  builder.jump(start);
  builder.place(end);
}

function lowerSwitch(builder: Builder, { value, cases, otherwise, body, place }: StatementOf<"switch">): void {
  const { breakTarget, top } = builder;
  const { type } = value;
  const end = builder.newLabel();
  builder.step("statement", place);
  const held = builder.hold(evaluate(builder, value), top);
  const targets = new Map<number, Point>();
  for (const { low, high, label } of cases) {
    if (low === high && !isWide(type)) {
      targets.set(Number(BigInt.asIntN(32, low)), builder.labelFor(label));
    } else {
      const isAbove = compare(">=", held, constant(low, type), type);
      builder.jump(builder.labelFor(label), `${isAbove}&&${compare("<=", held, constant(high, type), type)}`);
    }
  }
  builder.add({ kind: "switch", value: held.low, targets });
  builder.jump(otherwise ? builder.labelFor(otherwise) : end);
  builder.top = top;
  builder.breakTarget = end;
  lowerStatement(builder, body);
  builder.breakTarget = breakTarget;
  builder.place(end);
}

/** Leaves the result in the first temporaries, where the function's closing brace expects it. */
function lowerReturn(builder: Builder, { value, place }: StatementOf<"return">): void {
  const { result } = builder.subject;
  const { top } = builder;
  const site = builder.step("statement", place);
  let returned = constant(0n, result);
  if (value && result.kind === "record") storeRecord(builder, atTrustedPointer(frameWord(0)), value, place);
  else if (value && result.kind !== "void") returned = evaluate(builder, value);
  else if (value) discard(builder, value);
  holdResult(builder, returned);
  noteReturn(builder, site);
  builder.jump(builder.returnTarget);
  builder.top = top;
}

export function noteReturn(builder: Builder, site: SiteId): void {
  const { statics, isLibrary } = builder.subject;
  if (statics.bareMetal && !isLibrary) builder.code(`R[${Register.returnSite}]=${site};`);
}

export function holdResult(builder: Builder, value: LoweredValue): LoweredValue {
  const { kind } = builder.subject.result;
  return kind === "void" || kind === "record" ? ZERO : builder.hold(value, 0);
}
