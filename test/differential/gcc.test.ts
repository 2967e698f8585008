import { describe, expect, test } from "vitest";
import { PROGRAMS } from "../machine/programs";
import { compare, hasGcc, runWithGcc } from "./compare";

describe.skipIf(!hasGcc())("beside gcc -m32", () => {
  test("generated programs print the same", async () => {
    expect(await compare(Array.from({ length: 30 }, (_, index) => index + 1))).toEqual([]);
  });

  test.each(PROGRAMS)("$name holds for gcc too", ({ source }) => {
    expect(runWithGcc(source)).toBe("done\n");
  });
});
