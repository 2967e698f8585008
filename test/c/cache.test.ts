import { describe, expect, it } from "vitest";
import { TranslationCache } from "../../src/c/cache";
import { sizeOf } from "../../src/c/types";
import { linked, messages } from "./helpers";

const HEADER = "#ifndef H\n#define H\nstruct s { TYPE a; };\nint f (void);\n#endif\n";
const FILES = {
  "/w/h.h": HEADER,
  "/w/b.c": '#define TYPE char\n#include "h.h"\nstruct s b; int f (void) { return 1; }',
};
const MAIN = '#define TYPE int\n#include "h.h"\nstruct s a; int main (void) { return f (); }';

function options(cache, changes = {}) {
  return { cache, sources: ["/w/b.c"], files: { ...FILES, ...changes } };
}

describe("a translation cache", () => {
  it("compiles only the file that has changed", async () => {
    const cache = new TranslationCache();
    const first = await linked(MAIN, options(cache));
    const second = await linked(`${MAIN}\nint more;`, options(cache));
    expect(second.externals.get("f")).toBe(first.externals.get("f"));
    expect(second.externals.get("main")).not.toBe(first.externals.get("main"));
  });

  it("reads a header again where its macros differ", async () => {
    const { externals } = await linked(MAIN, options(new TranslationCache()));
    expect(["a", "b"].map((name) => sizeOf(externals.get(name).type))).toEqual([4, 1]);
  });

  it("notices a changed header, a changed define and a header that comes first in the search", async () => {
    const cache = new TranslationCache();
    const text = "#include <size.h>\nchar a[SIZE];";
    const size = async (files, defines = []) => {
      const { externals } = await linked(text, { cache, files, defines, includePaths: ["/first", "/second"] });
      return sizeOf(externals.get("a").type);
    };
    expect(await size({ "/second/size.h": "#define SIZE 1" })).toBe(1);
    expect(await size({ "/second/size.h": "#define SIZE N" }, ["N=2"])).toBe(2);
    expect(await size({ "/second/size.h": "#define SIZE N" }, ["N=3"])).toBe(3);
    expect(await size({ "/second/size.h": "#define SIZE N", "/first/size.h": "#define SIZE 4" }, ["N=3"])).toBe(4);
  });

  it("gives a kept unit's warnings again", async () => {
    const cache = new TranslationCache();
    const text = "int *p = 1;";
    const first = await messages(text, { cache });
    expect(first).toHaveLength(1);
    expect(await messages(text, { cache })).toEqual(first);
  });

  it("links a kept unit with a definition that an earlier link had left out", async () => {
    const cache = new TranslationCache();
    const text = "__attribute__ ((weak)) int f (void) { return 0; }";
    const strong = await linked(text, options(cache));
    const alone = await linked(text, { cache });
    expect([strong.units[0].functions.length, alone.units[0].functions.length]).toEqual([0, 1]);
  });
});
