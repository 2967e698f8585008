import { describe, expect, test } from "vitest";
import { ProgramTooLarge } from "../../src/machine/compile";
import { compileSource, Run, start } from "./harness";

const repeat = (count: number, text: (index: number) => string, separator = " ") =>
  Array.from({ length: count }, (_, index) => text(index)).join(separator);

describe("a large program runs", () => {
  const ONE = "int one = 1; int same (int value) { return value; }";
  test.each([
    ["statements", `int main (void) { int n = 0; ${repeat(3000, () => "if (n >= 0) n++;")} return n; }`, 3000],
    ["loops", `int main (void) { int n = 0; ${repeat(1000, (i) => `while (n <= ${i}) n++;`)} return n; }`, 1000],
    ["cases", `int main (void) { switch (2999) { ${repeat(3000, (i) => `case ${i}: return ${i};`)} } }`, 2999],
    ["terms", `${ONE} int main (void) { return ${repeat(990, () => "same (one)", "+")}; }`, 990],
    ["64-bit terms", `int main (void) { long long a = 1; return ${repeat(990, () => "a", "*")}; }`, 1],
    ["tests", `${ONE} int main (void) { return ${repeat(990, () => "one", "&&")}; }`, 1],
    ["links", `struct n { struct n *n; } n = { &n }; int main (void) { return n.n${"->n".repeat(250)} == &n; }`, 1],
    [
      "temporaries in a deep recursion",
      `${ONE} void hook (int, ...); int f (int n) { if (n < 0) hook (${repeat(900, () => "one", ",")});
       return n ? 1 + f (n - 1) : 0; } int main (void) { return f (5000); }`,
      5000,
    ],
  ])("with many %s", async (_, source, result) => {
    expect((await start(source)).finish(500)).toBe(result);
  });
});

describe("a program is refused, with a place", () => {
  test.each([
    ["int first;\nchar second[33 << 20];", /static data .* 32 MB/],
    [`\nvoid f (void) { ${repeat(18, (i) => `char a${i}[60 << 20];`)} }`, /variables of 'f' .* 1 GB/],
  ])("%#", async (source, message) => {
    const error = await compileSource(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ProgramTooLarge);
    expect(error).toMatchObject({ message: expect.stringMatching(message), place: { line: 2 } });
  });
});

test("none of the user's names or strings is in the generated code", async () => {
  const program = await compileSource(`struct secret { int secret[2]; } secret_global;
    int secret_function (int secret) { char text[] = "secret*/"; secret: return secret_global.secret[secret] + *text; }
    int main (void) { return secret_function (1); }`);
  expect(new Run(program).finish(1)).toBe("s".charCodeAt(0));
  const texts = program.executable.callees.flatMap((callee) =>
    typeof callee === "string" ? [] : Object.values(callee.texts),
  );
  expect(texts.length).toBeGreaterThan(1);
  expect(texts.join()).not.toContain("secret");
});
