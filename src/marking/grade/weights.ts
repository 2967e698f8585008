/** What each test is worth, from files in the form of Pintos's `Rubric` and `Grading`. */

import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { basename, dirname, join } from "../../common/paths";
import { didYouMean } from "../../common/suggest";

/** By the test's name. A test that is left out is worth nothing. */
export type Weights = ReadonlyMap<string, number>;

const POINTS = /^\s*(\d+(?:\.\d+)?)[ \t]+([\w.+/-]+)\s*$/;
const SHARE = /^\s*(\d+(?:\.\d+)?)%\s+(\S+)\s*$/;

/** The teacher's own file. It must name only tests that exist. */
export async function readWeights(host: Host, path: string, tests: readonly string[]): Promise<Weights> {
  const weights = await readEither(host, path);
  const unknown = [...weights.keys()].find((name) => !tests.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${path}: there is no test '${unknown}'${didYouMean(unknown, tests)}`);
  if (weights.size === 0)
    throw new InputError(`${path} gives no weights. Write a line for each test, such as: 2 ${tests[0]}`);
  return weights;
}

/** Those of the folder's `Grading`, or else of its `Rubric` files, or else 1 for each test. */
export async function weightsOfFolder(host: Host, folder: string, tests: readonly string[]): Promise<Weights> {
  const names = await host.listFolder(folder);
  const files = names.includes("Grading") ? ["Grading"] : names.filter((name) => /^Rubric\b/.test(name));
  const all = await Promise.all(files.map((name) => readEither(host, join(folder, name))));
  const known = all.flatMap((weights) => [...weights]).filter(([name]) => tests.includes(name));
  return new Map(known.length > 0 ? known : tests.map((name) => [name, 1]));
}

/** A `Grading` file shares 100 marks out among the rubrics that lie beside it. */
async function readEither(host: Host, path: string): Promise<Map<string, number>> {
  const weights = await readLines(host, path, POINTS);
  for (const [rubric, share] of await readLines(host, path, SHARE)) {
    const points = await readLines(host, join(dirname(path), rubric), POINTS);
    const sum = [...points.values()].reduce((a, b) => a + b, 0);
    for (const [name, value] of points) weights.set(name, (weights.get(name) ?? 0) + (sum && (share * value) / sum));
  }
  return weights;
}

/** Any other line is a heading or a comment. */
async function readLines(host: Host, path: string, pattern: RegExp): Promise<Map<string, number>> {
  const matches = (await readText(host, path)).split("\n").map((line) => pattern.exec(line.replace(/#.*/, "")));
  return new Map(matches.flatMap((match) => (match ? [[basename(match[2] ?? ""), Number(match[1])] as const] : [])));
}
