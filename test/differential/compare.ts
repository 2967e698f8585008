/** Runs generated programs under gcc and on the machine. */

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { DataModel } from "../../src/c/data-model";
import { start } from "../machine/harness";
import { PRELUDE } from "./expressions";
import { generate } from "./generate";

export interface Difference {
  readonly seed: number;
  readonly expected: string;
  readonly actual: string;
}

export function sourceOf(seeds: readonly number[], model: DataModel): string {
  const calls = seeds.map((seed) => `program${seed} ();`).join(" ");
  return `${PRELUDE}${seeds.map((seed) => generate(seed, model)).join("\n")}int main (void) { ${calls} return 0; }\n`;
}

function inTemporaryFolder<Result>(use: (executable: string) => Result): Result {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pintoscope-gcc-"));
  try {
    return use(path.join(folder, "program"));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function gccFlags({ wordSize }: DataModel): string[] {
  return [`-m${8 * wordSize}`, "-O0", "-w", "-Wno-packed-bitfield-compat", "-x", "c", "-"];
}

export function hasGcc(model: DataModel): boolean {
  return inTemporaryFolder((executable) => {
    const built = spawnSync("gcc", [...gccFlags(model), "-o", executable], { input: "int main (void) { return 0; }" });
    return built.status === 0 && spawnSync(executable).status === 0;
  });
}

/** What the program prints. It throws unless the program exits with 0. */
export function runWithGcc(source: string, model: DataModel): string {
  return inTemporaryFolder((executable) => {
    execFileSync("gcc", [...gccFlags(model), "-o", executable], { input: source });
    return execFileSync(executable, { encoding: "latin1", maxBuffer: 1 << 28 });
  });
}

/** The seed also picks the length of the runs and whether they are observed, so that every variant of code is tried. */
async function runOnMachine(seed: number, model: DataModel): Promise<string> {
  try {
    const run = await start(sourceOf([seed], model), { model });
    if (seed % 5 === 0) run.machine.observer = { access: () => true, localWrite: () => {} };
    run.finish([1, 7, 100_000][seed % 3]);
    return run.output.trimEnd();
  } catch (error) {
    return error instanceof Error ? error.message : JSON.stringify(error);
  }
}

/** gcc compiles all of the programs as one. */
export async function compare(seeds: readonly number[], model: DataModel): Promise<Difference[]> {
  const lines = runWithGcc(sourceOf(seeds, model), model).split("\n");
  const differences: Difference[] = [];
  for (const [index, seed] of seeds.entries()) {
    const expected = lines[index]!.trimEnd();
    const actual = await runOnMachine(seed, model);
    if (actual !== expected) differences.push({ seed, expected, actual });
  }
  return differences;
}
