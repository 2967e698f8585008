import { describe, expect, test } from "vitest";
import { DATA_MODELS } from "../../src/c/data-model";
import { start } from "../machine/harness";
import { PROGRAMS } from "../machine/programs";
import { compare, hasGcc, runWithGcc } from "./compare";

describe.each(Object.values(DATA_MODELS))("for $name", (model) => {
  describe.skipIf(!hasGcc(model))("beside gcc", () => {
    test("generated programs print the same", async () => {
      expect(
        await compare(
          Array.from({ length: 15 }, (_, index) => index + 1),
          model,
        ),
      ).toEqual([]);
    });

    // Under LP64 some of their checks, of sizes, fail. They must be the same ones.
    test.each(PROGRAMS)("$name prints the same", async ({ source }) => {
      const run = await start(source, { model });
      run.finish();
      expect(run.output).toBe(runWithGcc(source, model));
    });
  });
});
