// npm run differential -- [COUNT] [FIRST SEED]: compares generated programs with `gcc -m32` and `gcc -m64`.
import fs from "node:fs";
import { DATA_MODELS, type DataModel } from "../../src/c/data-model";
import { compare, hasGcc, sourceOf, type Difference } from "./compare";

const BATCH = 50;

function report({ seed, expected, actual }: Difference, model: DataModel): void {
  const file = `.cache/differential-${model.name}-${seed}.c`;
  fs.writeFileSync(file, sourceOf([seed], model));
  const [ours, theirs] = [actual.split(" "), expected.split(" ")];
  const at = ours.findIndex((value, index) => value !== theirs[index]);
  console.log(`${file}: value ${at + 1} is ${theirs[at]} with gcc, but here: ${ours.slice(at, at + 12).join(" ")}`);
}

const [count = 2000, first = 1] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || !Number.isInteger(first) || count < 1 || first < 0) {
  console.error("usage: npm run differential -- [COUNT] [FIRST SEED]");
  process.exit(2);
}

for (const model of Object.values(DATA_MODELS)) {
  const gcc = `gcc -m${8 * model.wordSize}`;
  if (!hasGcc(model)) {
    console.error(`${gcc} cannot build a program here. On Debian, install gcc-multilib.`);
    process.exit(2);
  }
  let differing = 0;
  for (let done = 0; done < count; done += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, index) => first + done + index);
    const differences = await compare(seeds, model);
    for (const difference of differences) report(difference, model);
    differing += differences.length;
  }
  console.log(`${count - differing} of ${count} programs agree with ${gcc}`);
  if (differing > 0) process.exitCode = 1;
}
