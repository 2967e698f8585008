import fs from "node:fs";
import path from "node:path";
import { flagOf } from "../src/run/flags";
import { bestTime, type Row } from "./measure";
import { peakMemory, programPath, runHere } from "./runs";

/** A program of about this many lines, all of which run. */
function longProgram(lines: number): string {
  const names = Array.from({ length: lines / 10 }, (_, index) => `f${index}`);
  const functions = names.map(
    (name, index) =>
      `static int\n${name} (int n)\n{\n  int sum = ${index};\n  for (int i = 0; i < n; i++)\n    if (i % 3)\n      sum += i;\n  return sum;\n}\n`,
  );
  const file = path.resolve(".cache", `lines-${lines}.c`);
  fs.writeFileSync(
    file,
    `${functions.join("")}int main (void) {\n${names.map((name) => `  ${name} (5);\n`).join("")}}\n`,
  );
  return file;
}

const threads = (scheduler: string) => ({
  what: `threads under ${scheduler}`,
  small: 1000,
  make: (count: number) => [programPath("threads"), { scheduler, defines: [`COUNT=${count}`] }],
});

const DIMENSIONS = [
  threads("round-robin"),
  threads("priority"),
  threads("mlfqs"),
  { what: "ticks", small: 10_000, make: (maxTicks: number) => [programPath("ticks"), { maxTicks }] },
  { what: "source lines", small: 2000, make: (lines: number) => [longProgram(lines), {}] },
];

export async function measure(): Promise<Row[]> {
  const rows = [];
  for (const { what, small, make } of DIMENSIONS) {
    const [few, many] = [make(small), make(10 * small)];
    const large = await bestTime(() => runHere(...many), 3);
    const ratio = large / 10 / (await bestTime(() => runHere(...few), 3));
    const flags = Object.entries(many[1]).map(([name, value]) => `${flagOf(name)}=${value}`);
    const memory = peakMemory(["run", many[0], ...flags]);
    rows.push({
      work: `${(10 * small).toLocaleString("en")} ${what}, against a tenth as many`,
      measured: `${ratio.toFixed(1)} times the cost for each, ${memory.toFixed(0)} MB`,
      target: "at most twice, 300 MB",
      holds: ratio <= 2 && memory < 300,
    });
  }
  return rows;
}
