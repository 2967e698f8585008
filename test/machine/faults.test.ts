import { describe, expect, test } from "vitest";
import { Trap } from "../../src/machine/contract";
import { compileSource, Run, start } from "./harness";

const HEAD = `#include <stdlib.h>
  struct node { int key; struct node *next; short tail[2]; int last; };
  int table[4], zero, least = -2147483647 - 1; const int fixed = 1; long long wide;
  int main (void) { char *block = malloc (10); int local[2][3], length = 2;\n`;

const badAccess = (protection: string, size: number, write: boolean) => ({
  kind: "bad-access",
  protection,
  size,
  write,
});

describe("a fault stands at the line of its expression", () => {
  test.each([
    ["((struct node *) 0)->next = 0", { ...badAccess("unmapped", 4, true), address: 4 }],
    ["wide = *(long long *) 0xfffffffc", { ...badAccess("unmapped", 8, false), address: -4 }],
    ["*(struct node *) local = *(struct node *) 0x7ffffff8", badAccess("unmapped", 16, false)],
    ["(table + 1)[3] = 1", badAccess("unmapped", 4, true)],
    ['*(char *) "text" = 0', badAccess("read-only", 1, true)],
    ["*(int *) &fixed += 1", badAccess("read-only", 4, true)],
    ["block[10] = 0", badAccess("heap-guard", 1, true)],
    ["zero = block[-1]", badAccess("heap-guard", 1, false)],
    ["zero = *(int *) (block + 8)", badAccess("heap-guard", 4, false)],
    ["free (block), zero = *(short *) block", badAccess("freed", 2, false)],
    ["free (block), free (block)", { kind: "bad-free" }],
    ["free (block + 1)", { kind: "bad-free" }],
    ["((void (*) (void)) 0) ()", { kind: "bad-call", address: 0 }],
    ["((void (*) (void)) ((char *) main + 1)) ()", { kind: "bad-call" }],
    ["table[zero + 4] = 1", { kind: "bad-index", name: "table", index: 4, length: 4 }],
    ["zero = local[1][-1]", { kind: "bad-index", name: "", index: -1, length: 3 }],
    ["zero = local[2][0]", { kind: "bad-index", name: "local", index: 2, length: 2 }],
    ["block = (char *) &table[5]", { kind: "bad-index", name: "table", index: 5, length: 4 }],
    ["((struct node *) local)->tail[2] = 0", { kind: "bad-index", name: "tail", index: 2, length: 2 }],
    ["int sized[length]; sized[2] = 0", { kind: "bad-index", name: "sized", index: 2, length: 2 }],
    ["1 / zero", { kind: "division", overflow: false }],
    ["length %= zero", { kind: "division", overflow: false }],
    ["wide = 1 / wide", { kind: "division", overflow: false }],
    ["zero = least % (zero - 1)", { kind: "division", overflow: true }],
    ["int sized[zero - 1]", { kind: "bad-array-length", bytes: -4 }],
    ["char sized[zero + 0x7fffffff]", { kind: "stack-overflow" }],
  ])("%s", async (statement, fault) => {
    const run = await start(`${HEAD}${statement};\n}`);
    expect(run.fault()).toMatchObject(fault);
    expect(run.backtrace).toEqual(["main:5"]);
  });
});

test("a trap of a kernel call leaves every frame, and counts the steps", async () => {
  const source = `void hook (void);
    void inner (void) { hook (); }
    int main (void) { inner (); }`;
  const run = await start(source, {
    hook() {
      throw new Trap("refused");
    },
  });
  expect(run.fault()).toBe("refused");
  expect(run.backtrace).toEqual(["main:3", "inner:2"]);
  expect(run.machine.stepsTaken).toBe(4);
});

test("a thread that starts at no function is a bad call", async () => {
  const run = await start("int data; int main (void) {}", { entry: "data" });
  expect(run.fault()).toEqual({ kind: "bad-call", address: run.addressOf("data") });
});

describe("the stack", () => {
  test("reports an overwritten return address at the closing brace", async () => {
    const run = await start(`#include <string.h>
      void greet (void) { char name[4]; strlcpy (name, "far too long", 20);
      }
      int main (void) { greet (); }`);
    expect(run.fault()).toEqual({ kind: "stack-smashed" });
    expect(run.backtrace).toEqual(["main:4", "greet:3"]);
  });

  test("overflows at the call whose local does not fit", async () => {
    const run = await start("void big (void) { char a[4096]; }\nint main (void) { big (); }", { stackPages: 1 });
    expect(run.fault()).toEqual({ kind: "stack-overflow", bytes: 4112 });
    expect(run.backtrace).toEqual(["main:2", "big:1"]);
  });

  test("takes 32 bytes for a small call, as gcc does, whatever other calls the function makes", async () => {
    const source = `void hook (int, ...);
      int main (int n) { if (n < 0) hook (1, 2, 3, 4, 5, 6, 7, 8); return main (n + 1); }`;
    const run = await start(source, { stackPages: 1 });
    expect(run.fault().kind).toBe("stack-overflow");
    expect(run.context.frames).toHaveLength(4096 / 32 - 2);
  });

  test("is shared by sibling blocks", async () => {
    const source = "int main (void) { { char a[3000] = { 1 }; } { char b[3000] = { 2 }; return b[0]; } }";
    expect((await start(source, { stackPages: 1 })).finish()).toBe(2);
  });

  test("can be far deeper than JavaScript's", async () => {
    const source = "int down (int n) { return n ? 1 + down (n - 1) : 0; } int main (void) { return down (200000); }";
    expect((await start(source, { stackPages: 2048 })).finish()).toBe(200000);
  });
});

describe("a declaration that differs from the definition", () => {
  test("passes arguments as slots", async () => {
    const program = await compileSource(
      "int halves (long long), first (int, int, int); int main (void) { return halves (3ll << 32 | 4) + first (100, 2, 3); }",
      "int halves (int low, int high) { return low * 10 + high; } int first (int a) { return a; }",
    );
    expect(new Run(program).finish()).toBe(143);
  });

  test.each([
    [
      "int f (void); int main (void) { f (); }",
      "struct s { int a[9]; } f (void) { struct s r; return r; }",
      "bad-access",
    ],
    ["int f (void); int main (void) { f (); }", "struct s { int a[999]; }; void f (struct s s) { }", "stack-overflow"],
    ["extern int a[9]; int main (void) { a[2] = 1; }", "int a[2];", "bad-access"],
    ["extern int a; int main (void) { a = 1; }", "const int a = 0;", "bad-access"],
  ])("is a fault of the program: %s / %s", async (user, definition, kind) => {
    expect(new Run(await compileSource(user, definition)).fault().kind).toBe(kind);
  });
});

test("a program that scribbles over its stack ends the same way wherever it pauses, and only ever traps", async () => {
  const program = await compileSource(`unsigned seed;
    unsigned next (void) { return (seed = seed * 1103515245 + 12345) >> 8; }
    int scribble (int depth, int *outer, int (*again) ()) {
      int own[depth % 3 + 1], count = 3, *near = &count;
      while (count-- > 0) near[(int) (next () % 64) - 32] = next () % 2 ? next () % 8 : (int) outer + next () % 4096;
      own[0] = *outer;
      return depth > 0 ? again (depth - 1, own, again) + own[0] : count;
    }
    int main (int first) { seed = first; return scribble (2, &first, scribble); }`);
  const endings = new Set<string>();
  for (let seed = 0; seed < 40; seed++) {
    const [leaping, walking] = [3000, 1].map((steps) => {
      const { machine, context } = new Run(program, { args: [seed], stackPages: 1 });
      try {
        for (let taken = 0; taken < 3000; taken += steps) machine.run(context, steps, false);
        return { ending: "no fault", memory: machine.fingerprint() };
      } catch (error) {
        if (!(error instanceof Trap)) throw error;
        return { ending: error.cause.kind, memory: machine.fingerprint() };
      }
    });
    expect(walking).toEqual(leaping);
    endings.add(leaping!.ending);
  }
  expect([...endings]).toEqual(expect.arrayContaining(["no fault", "bad-access", "stack-smashed"]));
});
