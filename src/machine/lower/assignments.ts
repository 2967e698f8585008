/** Finds the locals that might be read before they are written, so that only those are checked as the program runs. */

import type { Expression, FunctionDefinition, Initializer, Label, Statement, Variable } from "../../c/tree";

/** The locals that may still be unwritten at some point. None where no path leads. */
type Unwritten = ReadonlySet<Variable> | undefined;

export interface Assignments {
  /** Declared without an initializer, and not clearly written before each read. */
  readonly uncertain: ReadonlySet<Variable>;
  /** By label: the locals whose declarations a jump to it can pass over. */
  readonly skipped: ReadonlyMap<Label, readonly Variable[]>;
}

export function analyseAssignments({ body }: FunctionDefinition): Assignments {
  const walk = new Walk();
  walk.statement(body);
  return { uncertain: walk.uncertain, skipped: walk.skippedDeclarations() };
}

function join(a: Unwritten, b: Unwritten): Unwritten {
  return a === b || !a || !b ? (a ?? b) : new Set([...a, ...b]);
}

/** The declarations that are in force, the latest first. */
type Declared = { readonly variable: Variable; readonly before: Declared } | undefined;

function variablesOf(declared: Declared, until?: Declared): Variable[] {
  const variables: Variable[] = [];
  for (let at = declared; at && at !== until; at = at.before) variables.push(at.variable);
  return variables;
}

/** Goes through the function in the order of its text. A turn of a loop can only add writes, so one turn is enough. */
class Walk {
  readonly uncertain = new Set<Variable>();
  private unwritten: Unwritten = new Set();
  private atBreaks: Unwritten = undefined;
  private atContinues: Unwritten = undefined;
  private readonly atCases = new Map<Label, Unwritten>();
  private readonly withoutInitializer = new Set<Variable>();
  private declared: Declared = undefined;
  private readonly atLabels = new Map<Label, Declared>();
  private readonly jumps: { readonly label: Label; readonly declared: Declared }[] = [];

  skippedDeclarations(): Map<Label, Variable[]> {
    const skipped = new Map<Label, Variable[]>();
    for (const { label, declared } of this.jumps) {
      const ahead = variablesOf(this.atLabels.get(label), declared);
      const passed = new Set(ahead.length > 0 ? variablesOf(declared) : []);
      const variables = [...(skipped.get(label) ?? []), ...ahead.filter((variable) => !passed.has(variable))];
      skipped.set(label, [...new Set(variables)]);
    }
    return skipped;
  }

  statement(statement: Statement): void {
    switch (statement.kind) {
      case "block":
        return this.block(statement.body);
      case "expression":
        return this.expression(statement.expression);
      case "declaration":
        return this.declaration(statement.variable, statement.initializer);
      case "if":
        return this.branches(statement);
      case "loop":
        return this.loop(statement);
      case "switch":
        return this.cases(statement);
      case "label": {
        const { label } = statement;
        this.atLabels.set(label, this.declared);
        const jumpedWith = this.atCases.has(label) ? this.atCases.get(label) : new Set(this.withoutInitializer);
        this.unwritten = join(this.unwritten, jumpedWith);
        return;
      }
      case "goto":
        this.jumps.push({ label: statement.label, declared: this.declared });
        break;
      case "break":
        this.atBreaks = join(this.atBreaks, this.unwritten);
        break;
      case "continue":
        this.atContinues = join(this.atContinues, this.unwritten);
        break;
      case "return":
        if (statement.value) this.expression(statement.value);
        break;
    }
    this.unwritten = undefined;
  }

  private block(body: readonly Statement[], value?: Expression): void {
    const { declared } = this;
    for (const statement of body) this.statement(statement);
    if (value) this.expression(value);
    this.declared = declared;
  }

  private declaration(variable: Variable, initializer: Initializer | undefined): void {
    if (variable.addressTaken || !initializer) this.declared = { variable, before: this.declared };
    if (initializer) return this.initializer(initializer);
    if (variable.addressTaken) return void this.uncertain.add(variable);
    this.withoutInitializer.add(variable);
    this.unwritten = new Set(this.unwritten).add(variable);
  }

  private initializer(initializer: Initializer): void {
    for (const part of initializer) if (part.kind === "value") this.expression(part.value);
  }

  private branches(first: Statement): void {
    let after: Unwritten;
    let rest: Statement | undefined = first;
    for (; rest?.kind === "if"; rest = rest.otherwise) {
      this.expression(rest.test);
      const before = this.unwritten;
      this.statement(rest.then);
      after = join(after, this.unwritten);
      this.unwritten = before;
    }
    if (rest) this.statement(rest);
    this.unwritten = join(after, this.unwritten);
  }

  private loop({ test, testFirst, advance, body }: Extract<Statement, { kind: "loop" }>): void {
    const { atBreaks, atContinues } = this;
    this.atBreaks = this.atContinues = undefined;
    const walkTest = (): void => {
      if (!test || (test.kind === "integer" && test.value !== 0n)) return;
      this.expression(test);
      this.atBreaks = join(this.atBreaks, this.unwritten);
    };
    if (testFirst) walkTest();
    this.statement(body);
    this.unwritten = join(this.unwritten, this.atContinues);
    if (advance) this.expression(advance);
    if (!testFirst) walkTest();
    this.unwritten = this.atBreaks;
    this.atBreaks = atBreaks;
    this.atContinues = atContinues;
  }

  private cases({ value, cases, otherwise, body }: Extract<Statement, { kind: "switch" }>): void {
    const { atBreaks } = this;
    this.expression(value);
    for (const label of [...cases.map((each) => each.label), ...(otherwise ? [otherwise] : [])]) {
      this.atCases.set(label, this.unwritten);
      this.jumps.push({ label, declared: this.declared });
    }
    this.atBreaks = otherwise ? undefined : this.unwritten;
    this.unwritten = undefined;
    this.statement(body);
    this.unwritten = join(this.unwritten, this.atBreaks);
    this.atBreaks = atBreaks;
  }

  private expression(expression: Expression): void {
    switch (expression.kind) {
      case "variable":
        if (this.unwritten?.has(expression.variable)) this.uncertain.add(expression.variable);
        return;
      case "assign": {
        const { target, value } = expression;
        this.expression(value);
        if (target.kind !== "variable") return this.expression(target);
        if (!this.unwritten?.has(target.variable)) return;
        this.unwritten = new Set([...this.unwritten].filter((variable) => variable !== target.variable));
        return;
      }
      case "logical": {
        this.expression(expression.left);
        const before = this.unwritten;
        this.expression(expression.right);
        this.unwritten = before;
        return;
      }
      case "conditional":
        return this.choice(expression);
      case "literal":
        return this.initializer(expression.initializer);
      case "statements":
        return this.block(expression.body.body, expression.value);
      default:
        for (const operand of operandsOf(expression)) this.expression(operand);
    }
  }

  private choice(first: Expression): void {
    let after: Unwritten;
    let rest = first;
    for (; rest.kind === "conditional"; rest = rest.otherwise) {
      this.expression(rest.test);
      const before = this.unwritten;
      this.expression(rest.then);
      after = join(after, this.unwritten);
      this.unwritten = before;
    }
    this.expression(rest);
    this.unwritten = join(after, this.unwritten);
  }
}

function operandsOf(expression: Expression): readonly Expression[] {
  if ("operand" in expression) return [expression.operand];
  if ("left" in expression) return [expression.left, expression.right];
  if (expression.kind === "dereference") return [expression.pointer];
  if (expression.kind === "member") return [expression.record];
  if (expression.kind === "update") return [expression.value, expression.target];
  return expression.kind === "call" ? [expression.callee, ...expression.args.toReversed()] : [];
}
