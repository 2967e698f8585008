import { expect, test } from "vitest";
import { fuzz } from "../fuzz/mutate";
import { evaluatorTarget } from "./fuzz-targets";

test("no typed text makes the evaluator throw, hang or disturb the run", async () => {
  expect(await fuzz(evaluatorTarget, 1, 1000)).toEqual([]);
});
