/** An entry with arguments, such as `--entry "kitchen(2, 3)"`. A generated function of ours makes the call. */

import type { SourceFile } from "../c/source";
import type { FunctionSymbol } from "../c/tree";
import { sizeOf } from "../c/types";
import { InputError } from "../common/errors";
import { count } from "../common/text";

export const CALLER_NAME = "__call_entry";

export interface EntryCall {
  /** A function or a test. */
  readonly name: string;
  readonly values: readonly string[];
}

/** None if the entry is a plain name. */
export function parseEntryCall(entry: string): EntryCall | undefined {
  const [, name, list = ""] = /^([^\s(]+)\s*\((.*)\)$/.exec(entry.trim()) ?? [];
  if (name === undefined) return undefined;
  const values = list.trim() === "" ? [] : list.split(",").map((value) => value.trim());
  const wrong = values.find((value) => !/^-?(0|[1-9]\d{0,17}|0x[\da-f]{1,15})$/i.test(value));
  if (wrong !== undefined) throw new InputError(`the entry's arguments must be whole numbers, not '${wrong}'`);
  return { name, values };
}

/** The C file that calls the function with the values. */
export function callerSource({ name, storage, definition }: FunctionSymbol, values: readonly string[]): SourceFile {
  const types = definition?.parameters.map(({ type }) => type) ?? [];
  if (storage !== "external") throw new InputError(`${name} is static, so it cannot be given arguments`);
  if (types.length !== values.length) {
    throw new InputError(`${name} takes ${count(types.length, "argument")}, and the entry gives ${values.length}`);
  }
  if (types.some(({ kind }) => kind === "record"))
    throw new InputError(`${name} takes a struct, which an entry cannot give`);
  const parameters = types.map((type) => (sizeOf(type) === 8 ? "long long" : "int")).join(", ") || "void";
  const text = `void ${name} (${parameters});\nvoid ${CALLER_NAME} (void) { ${name} (${values.join(", ")}); }\n`;
  return { path: "entry-call.c", text, isBundled: true };
}
