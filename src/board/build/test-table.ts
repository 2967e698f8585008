/** The table by which `run_test` finds a test's function from its name. */

import type { FunctionSymbol, StaticValue, Variable } from "../../c/tree";
import { sizeOf, type CType } from "../../c/types";
import type { Program } from "../../machine/program";
import { functionNamed } from "./image";

export interface TestTable {
  /** The tests that it lists, by name. */
  readonly listed: ReadonlyMap<string, FunctionSymbol>;
  /** Where the two pointers of its first row lie, so that another test can take that row. None if there is no table. */
  readonly firstRow: { readonly name: number; readonly test: number } | undefined;
}

interface Columns {
  readonly name: number;
  readonly test: number;
  readonly rowSize: number;
}

export function findTestTable(program: Program): TestTable {
  for (const variable of functionNamed(program, "run_test")?.unit.variables ?? []) {
    const columns = columnsOf(variable.type);
    const address = program.globals.get(variable);
    if (!columns || address === undefined) continue;
    const firstRow = { name: address + columns.name, test: address + columns.test };
    return { listed: rowsOf(program, variable, columns), firstRow };
  }
  return { listed: new Map(), firstRow: undefined };
}

function columnsOf(type: CType): Columns | undefined {
  if (type.kind !== "array" || type.element.kind !== "record") return undefined;
  const members = type.element.record.members ?? [];
  const pointerTo = (kind: CType["kind"]): number | undefined =>
    members.find((member) => member.type.kind === "pointer" && member.type.target.kind === kind)?.offset;
  const [name, test] = [pointerTo("integer"), pointerTo("function") ?? pointerTo("void")];
  return name === undefined || test === undefined ? undefined : { name, test, rowSize: sizeOf(type.element) };
}

function rowsOf({ linked }: Program, { initializer = [] }: Variable, columns: Columns): Map<string, FunctionSymbol> {
  const targets = new Map<number, Extract<StaticValue, { target: unknown }>["target"]>();
  for (const part of initializer) if ("target" in part) targets.set(part.offset, part.target);
  const rows = new Map<string, FunctionSymbol>();
  for (const [offset, target] of targets) {
    if (offset % columns.rowSize !== columns.name || target.kind !== "string") continue;
    const declared = targets.get(offset - columns.name + columns.test);
    if (declared?.kind !== "function") continue;
    const test = declared.definition ? declared : linked.externals.get(declared.name);
    const name = new TextDecoder().decode(target.bytes.subarray(0, -1));
    if (test?.kind === "function" && !rows.has(name)) rows.set(name, test);
  }
  return rows;
}
