import { expect, test } from "vitest";
import { fuzz } from "../fuzz/mutate";
import { draftTarget } from "./fuzz-targets";

test("half-typed C never makes the editor's features throw", async () => {
  expect(await fuzz(draftTarget, 1, 100)).toEqual([]);
});
