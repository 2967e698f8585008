import { expect, test } from "vitest";
import { fuzz } from "../fuzz/mutate";
import { evaluatorTarget } from "./fuzz-targets";
import { ROUNDS } from "../support/rounds";

test("no typed text makes the evaluator throw, hang or disturb the run", async () => {
  expect(await fuzz(evaluatorTarget, 1, 400 * ROUNDS)).toEqual([]);
});
