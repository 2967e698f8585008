import { expect, test } from "vitest";
import { fuzz, mutate } from "../fuzz/mutate";
import { frontEndTargets } from "./fuzz-targets";
import { ROUNDS } from "../support/rounds";

test.each(frontEndTargets)("mutated input never makes the $name throw", async (target) => {
  expect(await fuzz(target, 1, 100 * ROUNDS)).toEqual([]);
});

test("the fuzzer reports an exception with an input that its seed makes again", async () => {
  const samples = ["[1, 2, 3]"];
  const [failure] = await fuzz({ name: "json", samples, run: JSON.parse }, 1, 20);
  expect(failure.problem).toContain("SyntaxError");
  expect(failure.input).toBe(mutate(samples, failure.seed));
});
