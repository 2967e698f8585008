import { expect, test } from "vitest";
import { fuzz } from "../fuzz/mutate";
import { readerTargets } from "./fuzz-targets";
import { ROUNDS } from "../support/rounds";

test.each(readerTargets)("mutated input never makes the reader of $name throw", async (target) => {
  await target.run(target.samples[0]);
  expect(await fuzz(target, 1, 50 * ROUNDS)).toEqual([]);
});
