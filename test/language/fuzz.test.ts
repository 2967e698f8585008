import { expect, test } from "vitest";
import { fuzz } from "../fuzz/mutate";
import { draftTarget } from "./fuzz-targets";
import { ROUNDS } from "../support/rounds";

test("half-typed C never makes the editor's features throw", async () => {
  expect(await fuzz(draftTarget, 1, 50 * ROUNDS)).toEqual([]);
});
