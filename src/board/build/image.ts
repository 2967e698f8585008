/** A compiled kernel, and the search for its functions and variables by name. */

import type { Unit, Variable } from "../../c/tree";
import type { CompiledFunction, Program } from "../../machine/program";
import type { Processor } from "../processor";
import type { KernelTree } from "../tree/tree";
import type { TestTable } from "./test-table";

export interface KernelImage {
  readonly tree: KernelTree;
  readonly program: Program;
  readonly processor: Processor;
  /** The function that the loader calls. */
  readonly main: CompiledFunction;
  /** The function that a new thread calls to end the switch that started it. */
  readonly scheduleTail: CompiledFunction | undefined;
  readonly tests: TestTable;
  /** False for a test, and for the code that runs tests. */
  isKernel(unit: Unit): boolean;
}

const indexes = new WeakMap<Program, Map<string, CompiledFunction>>();

/** Of several functions with one name, a public one wins, and then one of the user's own. */
export function functionNamed(program: Program, name: string): CompiledFunction | undefined {
  let index = indexes.get(program);
  if (!index) {
    const rank = ({ symbol, isLibrary }: CompiledFunction): number =>
      symbol.storage === "external" ? 2 : Number(!isLibrary);
    const sorted = program.functions.toSorted((a, b) => rank(a) - rank(b));
    indexes.set(program, (index = new Map(sorted.map((each) => [each.symbol.name, each]))));
  }
  return index.get(name);
}

/** A variable that is defined in the same file as a function. */
export function variableBeside(program: Program, functionName: string, name: string): Variable | undefined {
  return functionNamed(program, functionName)?.unit.variables.find((variable) => variable.name === name);
}
