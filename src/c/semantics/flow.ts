/** Whether control can reach the end of a function. When in doubt it cannot, so that no right function gets a warning. */

import type { Expression, Statement } from "../tree";

export function canReachEnd(body: Statement): boolean {
  return new Flow().passes(body, true);
}

class Flow {
  private hasBreak = false;

  /** Whether control can come out at the statement's end. `isReached` is whether it can come in at its start. */
  passes(statement: Statement, isReached: boolean): boolean {
    switch (statement.kind) {
      case "block":
        return statement.body.reduce((reached, inner) => this.passes(inner, reached), isReached);
      case "expression":
        return isReached && !neverReturns(statement.expression);
      case "declaration":
        return isReached;
      case "label":
        return true;
      case "if":
        return this.branches(statement, isReached);
      case "loop": {
        const { test, testFirst, body } = statement;
        const [passesBody, hasBreak] = this.breakable(body, isReached);
        const isEndless = !test || (test.kind === "integer" && test.value !== 0n);
        return hasBreak || (!isEndless && (testFirst ? isReached : passesBody));
      }
      // The cases are taken to cover every value, as those of an enumeration do.
      case "switch":
        return this.breakable(statement.body, false).some(Boolean);
      case "break":
        this.hasBreak ||= isReached;
        return false;
      case "goto":
      case "continue":
      case "return":
        return false;
    }
  }

  private branches(first: Statement, isReached: boolean): boolean {
    let passes = false;
    let rest: Statement | undefined = first;
    for (; rest?.kind === "if"; rest = rest.otherwise) {
      const known = rest.test.kind === "integer" ? rest.test.value !== 0n : undefined;
      if (this.passes(rest.then, isReached && known !== false)) passes = true;
      isReached &&= known !== true;
    }
    return (rest ? this.passes(rest, isReached) : isReached) || passes;
  }

  private breakable(body: Statement, isReached: boolean): [passes: boolean, hasBreak: boolean] {
    const outer = this.hasBreak;
    this.hasBreak = false;
    const result: [boolean, boolean] = [this.passes(body, isReached), this.hasBreak];
    this.hasBreak = outer;
    return result;
  }
}

/** gcc knows these without an attribute. Pintos's `fail` has none, but always panics. */
const NEVER_RETURN = new Set(["abort", "exit", "fail"]);

/** `__builtin_unreachable ()` becomes a 0 with the place of its name. */
function isUnreachable({ place }: Expression): boolean {
  return "text" in place && place.text === "unreachable";
}

function neverReturns(expression: Expression): boolean {
  if (expression.kind === "cast") return isUnreachable(expression.operand) || neverReturns(expression.operand);
  if (expression.kind === "comma") return neverReturns(expression.right);
  if (expression.kind === "statements")
    return !canReachEnd(expression.body) || (!!expression.value && neverReturns(expression.value));
  const callee =
    expression.kind === "call" && expression.callee.kind === "address" ? expression.callee.operand : undefined;
  return (
    callee?.kind === "function" && (callee.function.neverReturns === true || NEVER_RETURN.has(callee.function.name))
  );
}
