import type { DataModel } from "../data-model";
import { LIMITS } from "../limits";
import type { Macro } from "../preprocessor/macros";
import type { Packing } from "../preprocessor/pragmas";
import { makeToken, type Token } from "../preprocessor/token";
import type { Reporter } from "../reporter";
import { NO_FLOATING_POINT } from "../semantics/floating";
import { unsupportedCall } from "../semantics/intrinsic-calls";
import { type Checker, commaNode, hiddenVariable, integer } from "../semantics/nodes";
import { Symbols } from "../semantics/symbols";
import type { Place } from "../source";
import type { Case, Expression, FunctionSymbol, Label, Scope, Variable } from "../tree";
import type { CType, IntegerType } from "../types";
import { ALTERNATE_KEYWORDS, KEYWORDS } from "./keywords";
import type { NamedLabel, Region } from "./labels";

/** The function whose body is being parsed. */
export interface OpenFunction {
  readonly symbol: FunctionSymbol;
  readonly locals: Variable[];
  readonly labels: Map<string, NamedLabel>;
  region: Region | undefined;
  enclosing: { readonly loop: boolean; readonly switch: OpenSwitch | undefined };
}

export interface OpenSwitch {
  readonly region: Region | undefined;
  readonly type: IntegerType;
  readonly cases: (Case & { readonly place: Place })[];
  otherwise: Label | undefined;
}

/** The size of a variable-length array, which must be computed where its type is written. */
export interface PendingSize {
  readonly variable: Variable;
  readonly value: Expression;
}

export interface ParserInput {
  /** The last one is an `end`. */
  readonly tokens: readonly Token[];
  readonly model: DataModel;
  readonly packings: readonly Packing[];
  readonly macros: ReadonlyMap<string, Macro>;
  /** Our headers, to say which one declares an unknown name. */
  readonly headers: Readonly<Record<string, string>>;
  /** The unit is a part of a kernel, and so may use the processor's own instructions. */
  readonly isKernel?: boolean;
  /** For a debugger's expression: the program's scope in which it is read. */
  readonly scope?: Scope;
}

/** The state that the grammar's functions share. */
export class Parser implements Checker {
  readonly symbols: Symbols;
  readonly model: DataModel;
  readonly inDebugger: boolean;
  readonly poisoned = new Set<string>();
  readonly tokens: readonly Token[];
  index = 0;
  token: Token;
  function: OpenFunction | undefined;
  pendingSizes: PendingSize[] = [];
  initializerValues = 0;
  private readonly end: Token;
  private evaluated = true;
  private depth = 0;
  /** How deep the tree of the innermost open chain is so far, counted in links. */
  private height = 0;

  constructor(
    readonly input: ParserInput,
    readonly reporter: Reporter,
  ) {
    this.tokens = input.tokens.map(plainSpelling);
    this.end = this.tokens.at(-1) ?? reporter.fatal(undefined, "nothing to parse");
    this.token = this.peek(0);
    this.symbols = new Symbols(reporter, input.scope);
    this.model = input.model;
    this.inDebugger = input.scope !== undefined;
  }

  peek(distance: number): Token {
    return this.tokens[this.index + distance] ?? this.end;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atEnd(): boolean {
    return this.token === this.end;
  }

  seek(index: number): void {
    this.index = Math.min(index, this.tokens.length - 1);
    this.token = this.peek(0);
  }

  advance(): Token {
    const token = this.token;
    if (token !== this.end) this.token = this.tokens[++this.index] ?? this.end;
    return token;
  }

  accept(text: string): Token | undefined {
    return this.token.text === text ? this.advance() : undefined;
  }

  expect(text: string): Token {
    if (this.token.text === text) return this.advance();
    // What is missing at the end of a line is shown there. For a semicolon, the parse then goes on as if it stood.
    const previous = this.peek(-1);
    const endsLine = previous.line !== this.token.line || previous.file !== this.token.file;
    if (!endsLine || !/[;)\]]/.test(text)) this.expected(`'${text}'`);
    const place = { ...previous, column: previous.column + previous.length, length: 1 };
    if (text !== ";") this.expected(`'${text}'`, place);
    this.reporter.error(place, `expected ';' ${this.whereabouts()}`);
    return previous;
  }

  expected(what: string, place: Place = this.atEnd() ? this.peek(-1) : this.token): never {
    return this.reporter.fail(place, `expected ${what} ${this.whereabouts()}`);
  }

  private whereabouts(): string {
    if (this.atEnd()) return "at the end of the input";
    return this.token.kind === "string" ? "before a string" : `before '${this.token.text}'`;
  }

  isIdentifier(token = this.token): boolean {
    return token.kind === "name" && !KEYWORDS.has(token.text);
  }

  identifier(): Token {
    return this.isIdentifier() ? this.advance() : this.expected("a name");
  }

  /** Every cycle in the grammar passes through here, which bounds the parser's stack and the tree's depth. */
  nested<Result>(parse: (parser: Parser) => Result): Result {
    if (++this.depth > LIMITS.nesting)
      this.reporter.fatal(this.token, `the code is nested more than ${LIMITS.nesting} deep`);
    try {
      return parse(this);
    } finally {
      this.depth--;
    }
  }

  /** A chain such as `a + b + c` is parsed by a loop, but makes the tree one deeper with each link. */
  beginChain(): number {
    const outer = this.height;
    this.height = 0;
    return outer;
  }

  addLink(place: Place): void {
    if (++this.height <= LIMITS.chain) return;
    this.reporter.fatal(place, `more than ${LIMITS.chain} operators or 'else if' branches in one chain`);
  }

  endChain(outer: number): void {
    this.height = Math.max(this.height, outer);
  }

  /** Parses an operand that, if `skipped`, never runs, so that what it mentions need not be defined. */
  unevaluated<Result>(parse: (parser: Parser) => Result, skipped = true): Result {
    const outer = this.evaluated;
    this.evaluated &&= !skipped;
    try {
      return parse(this);
    } finally {
      this.evaluated = outer;
    }
  }

  warnIfEvaluated(place: Place, message: string): void {
    if (this.evaluated) this.reporter.warn(place, message);
  }

  unsupportedFloat(type: CType, place: Place): Expression {
    if (!this.input.isKernel || !this.function) this.reporter.fail(place, NO_FLOATING_POINT);
    return commaNode(unsupportedCall(this, "floating-point arithmetic", place), integer(0, type, place), place);
  }

  noteCall(symbol: FunctionSymbol, args: readonly Expression[], place: Place): void {
    if (!this.evaluated || symbol.type.parameters || !this.symbols.implicit.has(symbol)) return;
    this.symbols.undeclaredCalls.push({ symbol, place, args: args.map(({ type }) => type) });
  }

  use(symbol: Variable | FunctionSymbol, place: Place): void {
    if (this.evaluated) this.symbols.uses.push({ symbol, place, within: this.function?.symbol });
  }

  currentFunction(): OpenFunction {
    return this.function ?? this.reporter.fail(this.token, "this is allowed only inside a function");
  }

  /** A hidden local of the current function. */
  temporary(type: CType, place: Place): Variable {
    const variable = hiddenVariable(type, "automatic", place);
    this.function?.locals.push(variable);
    return variable;
  }
}

function plainSpelling(token: Token): Token {
  const plain = token.kind === "name" ? ALTERNATE_KEYWORDS.get(token.text) : undefined;
  return plain === undefined ? token : makeToken("name", plain, token);
}
