/** Searches the C files beside a program, to explain what it lacks or whose part it is. */

import { codeOf } from "../common/c-text";
import { ignoreInputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { dirname, extname, isSamePath, join } from "../common/paths";
import { definesTestOrMain } from "./pintos-tree";

export interface Neighbour {
  readonly name: string;
  /** Its text without comments and literals. */
  readonly code: string;
}

const MOST_FILES = 200;

/** The other C files in the folder of `path`. A file or a folder that cannot be read is left out. */
export async function readNeighbours(host: Host, path: string): Promise<Neighbour[]> {
  const folder = dirname(path);
  const names = (await host.listFolder(folder).catch(ignoreInputError)) ?? [];
  const others = names.filter((name) => extname(name) === ".c" && !isSamePath(join(folder, name), path));
  const read = async (name: string): Promise<Neighbour> => {
    const text = await readText(host, join(folder, name)).catch(ignoreInputError);
    return { name, code: codeOf(text ?? "") };
  };
  return Promise.all(others.sort().slice(0, MOST_FILES).map(read));
}

/** Whether the file defines a function or a variable of this name that is not static. */
export function defines({ code }: Neighbour, name: string): boolean {
  if (!/^\w+$/.test(name) || !code.includes(name)) return false;
  const asFunction = new RegExp(`\\b${name}\\s*\\([^;{}]{0,500}\\)\\s*\\{`);
  const asVariable = new RegExp(`^\\w[\\w *,]{0,200}\\b${name}\\s*[;=,[]`, "m");
  const match = asFunction.exec(code) ?? asVariable.exec(code);
  if (!match) return false;
  const specifiers =
    code
      .slice(Math.max(0, match.index - 200), match.index)
      .split(/[;{}]/)
      .at(-1) ?? "";
  return !/\b(static|extern|typedef)\b/.test(specifiers + match[0].split("(")[0]);
}

/** Whether the file has a test or a `main`, and calls the function without defining it. */
export function isTestThatCalls(neighbour: Neighbour, name: string): boolean {
  const { code } = neighbour;
  if (!/^\w+$/.test(name) || !definesTestOrMain(code)) return false;
  const isDefinedThere = new RegExp(`\\b${name}\\s*\\([^;{}()]*\\)\\s*\\{`).test(code);
  return !isDefinedThere && new RegExp(`[;{})]\\s*${name}\\s*\\(\\s*\\)\\s*;`).test(code);
}
