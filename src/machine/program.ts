/** What the machine knows of a compiled program, for running it and for telling the user where it stands. */

import type { DataModel } from "../c/data-model";
import type { Place, SourceFile } from "../c/source";
import type { Expression, FunctionSymbol, LinkedProgram, Scope, Unit, Variable } from "../c/tree";
import type { Executable } from "./executable";

/** An index into `Program.sites`. Site 0 is `NO_SITE`. */
export type SiteId = number;
export const NO_SITE: SiteId = 0;

/** A point of the program at which a frame can stand. */
export interface Site {
  /**
   * `statement` (a loop test and a function's closing brace too) and `call` each begin a step. `access` lies within
   * a step. `entry` is the function's header, where a thread stands before its first step and where a stack overflows.
   */
  readonly kind: "entry" | "statement" | "call" | "access";
  readonly place: Place;
  readonly function: CompiledFunction;
  readonly scope: Scope;
  /** For a direct call: the name of the function or kernel call. */
  readonly callee?: string;
  /** For a call. */
  readonly args?: readonly Expression[];
}

export interface CompiledFunction {
  readonly symbol: FunctionSymbol;
  readonly unit: Unit;
  /** What a pointer to it holds. */
  readonly address: number;
  /** Library code: steps skip it, and a report cites the line that called it. */
  readonly isLibrary: boolean;
  /** Bytes of stack for one call, without variable-length arrays. */
  readonly frameSize: number;
  /** Where each parameter and local lies, from `Frame.base`. A variable-length array's slot holds its address. */
  readonly offsets: ReadonlyMap<Variable, number>;
  /** The first `statement` site that each call reaches. No loop leads back to it. */
  readonly firstStatement: SiteId;
}

/**
 * Makes a program a whole kernel, with no other beneath it. What real hardware lets pass is then no fault: an index
 * past an array, or an access to memory that belongs to nobody.
 */
export interface BareMetal {
  /** The addresses of the variables that no C file defines. */
  readonly symbols: ReadonlyMap<string, number>;
  /** The address below which the code and the static data must end. */
  readonly imageEnd: number;
  isLibrary(file: SourceFile): boolean;
}

/** A local or parameter that pointers can reach, or that might be read before it is written. */
export interface WatchedLocal {
  readonly variable: Variable;
  readonly owner: FunctionSymbol;
}

export interface Program {
  readonly linked: LinkedProgram;
  readonly model: DataModel;
  readonly sites: readonly (Site | undefined)[];
  readonly functions: readonly CompiledFunction[];
  /** Each defined static and external variable. */
  readonly globals: ReadonlyMap<Variable, number>;
  readonly watchedLocals: readonly WatchedLocal[];
  /** For the machine alone. */
  readonly executable: Executable;
  /** The address of a variable or function, through its definition if this is another unit's declaration. */
  addressOf(symbol: Variable | FunctionSymbol): number | undefined;
  /** The function, or the name of the kernel call, that a pointer leads to. */
  functionAt(address: number): CompiledFunction | string | undefined;
}
