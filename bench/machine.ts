import fs from "node:fs";
import path from "node:path";
import { bestTime, type Row } from "./measure";
import { programPath, runHere, runProcess } from "./runs";

const PROGRAMS = [
  { name: "arithmetic", work: "arithmetic loops", most: 6 },
  { name: "arrays", work: "array loops", most: 6 },
  { name: "recursion", work: "recursive calls", most: 15 },
];

/** Our time includes compiling, and gcc's does not. */
export async function measure(): Promise<Row[]> {
  const rows = [];
  for (const { name, work, most } of PROGRAMS) {
    const native = path.resolve(".cache", name);
    fs.mkdirSync(path.dirname(native), { recursive: true });
    runProcess("gcc", ["-m32", "-O0", "-o", native, programPath(name)]);
    const run = () => runHere(programPath(name), { maxTicks: 1e9 });
    if ((await run()) !== runProcess(native, []).stdout)
      throw new Error(`${name}.c prints another result than under gcc`);
    const ratio = (await bestTime(run, 3)) / (await bestTime(() => runProcess(native, []), 3));
    const measured = `1/${ratio.toFixed(1)} of the speed of \`gcc -m32 -O0\``;
    rows.push({ work, measured, target: `at least 1/${most}`, holds: ratio <= most });
  }
  return rows;
}
