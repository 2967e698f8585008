// npm run differential -- [COUNT] [FIRST SEED]: compares generated programs with `gcc -m32`.
import fs from "node:fs";
import { compare, hasGcc, sourceOf, type Difference } from "./compare";

const BATCH = 50;

function report({ seed, expected, actual }: Difference): void {
  const file = `.cache/differential-${seed}.c`;
  fs.writeFileSync(file, sourceOf([seed]));
  const [ours, theirs] = [actual.split(" "), expected.split(" ")];
  const at = ours.findIndex((value, index) => value !== theirs[index]);
  console.log(`${file}: value ${at + 1} is ${theirs[at]} with gcc, but here: ${ours.slice(at, at + 12).join(" ")}`);
}

const [count = 2000, first = 1] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || !Number.isInteger(first) || count < 1 || first < 0) {
  console.error("usage: npm run differential -- [COUNT] [FIRST SEED]");
  process.exit(2);
}
if (!hasGcc()) {
  console.error("gcc -m32 cannot build a program here. On Debian, install gcc-multilib.");
  process.exit(2);
}

let differing = 0;
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, index) => first + done + index);
  const differences = await compare(seeds);
  differences.forEach(report);
  differing += differences.length;
}
console.log(`${count - differing} of ${count} programs agree with gcc -m32`);
process.exitCode = differing === 0 ? 0 : 1;
