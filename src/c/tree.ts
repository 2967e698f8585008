/**
 * The typed tree. Every conversion is explicit: operands have already been promoted and balanced, arguments converted,
 * and arrays and functions have decayed to an `address`. An lvalue that is used as a value is loaded.
 */

import type { DataModel } from "./data-model";
import type { Macro } from "./preprocessor/macros";
import type { Place, SourceFile } from "./source";
import type { CType, FunctionType, IntegerType, Member } from "./types";

/** One object stands for all declarations of a variable in a unit. Across units, externals match by name. */
export interface Variable {
  readonly kind: "variable";
  /** Empty for a hidden variable: a compound literal, or the size of a variable-length array. */
  readonly name: string;
  type: CType;
  place: Place;
  readonly storage: "automatic" | "static" | "external";
  alignment?: number;
  /** For a static struct whose flexible array member has an initializer: the bytes that it needs beyond its type's. */
  extraBytes?: number;
  /** Its address, or that of a part of it, is taken or decays, so other code may reach it. */
  addressTaken: boolean;
  /** For static and external variables: this unit defines it. */
  defined: boolean;
  /** For static and external variables. */
  initializer?: readonly StaticValue[];
}

/** A part of a static variable's first value. Everything that no part covers is zero; later parts win. */
export type StaticValue =
  | { readonly kind: "integer"; readonly slot: Slot; readonly value: bigint }
  | { readonly kind: "bytes"; readonly offset: number; readonly bytes: Uint8Array }
  | {
      readonly kind: "address";
      readonly offset: number;
      readonly target: Variable | FunctionSymbol | StringLiteral;
      readonly addend: number;
    };

/** Where a value goes, within a variable. */
export type Slot = Pick<Member, "type" | "offset" | "bits">;

/** The first value of an automatic variable. An aggregate is zeroed first, unless one part covers all of it. */
export type Initializer = readonly (
  | { readonly kind: "value"; readonly slot: Slot; readonly value: Expression }
  | { readonly kind: "bytes"; readonly offset: number; readonly bytes: Uint8Array }
)[];

export interface FunctionSymbol {
  readonly kind: "function";
  readonly name: string;
  type: FunctionType;
  place: Place;
  readonly storage: "static" | "external";
  neverReturns?: boolean;
  /** The index of the parameter that is a `printf` format for the arguments after it. */
  format?: number;
  definition?: FunctionDefinition;
}

export interface FunctionDefinition {
  readonly parameters: readonly Variable[];
  /** Every automatic variable of the body, hidden ones included. */
  readonly locals: readonly Variable[];
  readonly body: BlockStatement;
  /** The closing brace. */
  readonly end: Place;
}

/** What a name means at some point: the debugger evaluates expressions in it. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly names: ReadonlyMap<string, Variable | FunctionSymbol | Typedef | EnumConstant>;
  readonly tags: ReadonlyMap<string, CType>;
}

export interface Typedef {
  readonly kind: "typedef";
  readonly place?: Place;
  readonly type: CType;
}

export interface EnumConstant {
  readonly kind: "constant";
  readonly place?: Place;
  readonly type: IntegerType;
  readonly value: bigint;
}

export interface Unit {
  readonly file: SourceFile;
  readonly model: DataModel;
  readonly scope: Scope;
  /** The macros that are defined at its end. */
  readonly macros: ReadonlyMap<string, Macro>;
  /** The functions that it defines. */
  readonly functions: readonly FunctionSymbol[];
  /** The static and external variables that it defines, those inside functions included. */
  readonly variables: readonly Variable[];
}

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly place: Place;
}

interface Typed<Kind extends string> extends Node<Kind> {
  readonly type: CType;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** An lvalue of array type. Its bytes include the final NUL. */
export type StringLiteral = Typed<"string"> & { readonly bytes: Uint8Array };

export type Expression =
  /** In the range of its type, which may also be a pointer. */
  | (Typed<"integer"> & { readonly value: bigint })
  | StringLiteral
  | (Typed<"variable"> & { readonly variable: Variable })
  | (Typed<"function"> & { readonly function: FunctionSymbol })
  /** `&operand`, or the decay of an array or a function. */
  | (Typed<"address"> & { readonly operand: Expression })
  /** `a[i]` is the `dereference` of an `offset`, and `p->m` the `member` of a `dereference`. */
  | (Typed<"dereference"> & { readonly pointer: Expression })
  /** `record` may be an rvalue. A path through anonymous members is a chain of these. */
  | (Typed<"member"> & { readonly record: Expression; readonly member: Member })
  /** The operand of `!` is any scalar. */
  | (Typed<"unary"> & { readonly operator: "-" | "~" | "!"; readonly operand: Expression })
  /** Both operands have the node's type, but for a shift's count, which is an `int`. */
  | (Typed<"arithmetic"> & Operands<ArithmeticOperator>)
  /** The operands have one type: an integer type of at least `int`, or pointers. */
  | (Typed<"comparison"> & Operands<ComparisonOperator>)
  /** Pointer `left` moved by `right` elements. `right` is a `ptrdiff_t`. */
  | (Typed<"offset"> & Operands<"+" | "-">)
  /** The distance in elements between two pointers. */
  | (Typed<"distance"> & Operands<"-">)
  | (Typed<"logical"> & Operands<"&&" | "||">)
  | (Typed<"comma"> & Operands<",">)
  | (Typed<"conditional"> & { readonly test: Expression; readonly then: Expression; readonly otherwise: Expression })
  /** `value` has the target's type. */
  | (Typed<"assign"> & { readonly target: Expression; readonly value: Expression })
  /**
   * `target op= value`, `++` and `--`. The target is converted to `operandType`, which `value` has (a shift's count is an
   * `int`, and the step of a pointer a `ptrdiff_t`), and the result is converted back.
   */
  | (Typed<"update"> & {
      readonly operator: ArithmeticOperator;
      readonly target: Expression;
      readonly value: Expression;
      readonly operandType: CType;
      readonly yieldsOld: boolean;
    })
  /** Between scalars, or to `void`. */
  | (Typed<"cast"> & { readonly operand: Expression })
  /** `callee` is a pointer to a function: for a direct call, the `address` of a `function`. */
  | (Typed<"call"> & { readonly callee: Expression; readonly args: readonly Expression[] })
  /** A compound literal inside a function: an lvalue, initialised anew each time. */
  | (Typed<"literal"> & { readonly variable: Variable; readonly initializer: Initializer })
  /** `({ body; value; })` */
  | (Typed<"statements"> & { readonly body: BlockStatement; readonly value: Expression | undefined })
  /** The address of the first variadic argument. `va_list` is a `char *`, so `va_arg` is plain pointer arithmetic. */
  | Typed<"variadic-arguments">;

interface Operands<Operator> {
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type BlockStatement = Node<"block"> & { readonly body: readonly Statement[]; readonly scope: Scope };

/** A place to jump to, unique within its function. */
export interface Label {
  readonly name: string;
}

/** The case labels of a `switch` are `label` statements in its body. `high` differs from `low` for a GNU range. */
export interface Case {
  readonly low: bigint;
  readonly high: bigint;
  readonly label: Label;
}

export type Statement =
  /** Also the empty statement. A `for` with a first clause is a block that holds the clause and the loop. */
  | BlockStatement
  | (Node<"expression"> & { readonly expression: Expression })
  /**
   * One automatic variable. A variable-length array gets its memory here, after earlier `declaration`s have given
   * the size variables of its type their values.
   */
  | (Node<"declaration"> & { readonly variable: Variable; readonly initializer: Initializer | undefined })
  | (Node<"if"> & { readonly test: Expression; readonly then: Statement; readonly otherwise: Statement | undefined })
  | (Node<"loop"> & {
      readonly test: Expression | undefined;
      readonly testFirst: boolean;
      readonly advance: Expression | undefined;
      readonly body: Statement;
    })
  | (Node<"switch"> & {
      readonly value: Expression;
      readonly cases: readonly Case[];
      readonly otherwise: Label | undefined;
      readonly body: Statement;
    })
  | (Node<"label"> & { readonly label: Label })
  | (Node<"goto"> & { readonly label: Label })
  | Node<"break">
  | Node<"continue">
  | (Node<"return"> & { readonly value: Expression | undefined });

/** Units whose references to one another all resolve. */
export interface LinkedProgram {
  readonly model: DataModel;
  /** The user's units, then those of our library that they need. */
  readonly units: readonly Unit[];
  /** The definition of each external name. */
  readonly externals: ReadonlyMap<string, Variable | FunctionSymbol>;
  /** The functions that are used but left to the kernel. */
  readonly imports: ReadonlySet<string>;
  /** Those among them that return a pointer. */
  readonly returnsPointer: ReadonlySet<string>;
  /** The calls that go wrong because their function was not declared. Each has also been given a warning. */
  readonly faultyCalls: readonly { readonly place: Place; readonly message: string }[];
}
