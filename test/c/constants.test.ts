// The expected values are those of `gcc -m32`.
import { describe, expect, test } from "vitest";
import { constants, image, linked } from "./helpers";

describe("constant expressions", () => {
  test.each([
    ["-7 / 2, -7 % 2, -7 >> 1, -7u >> 28, 1 ? 2 : 3, 0 ?: 4", [-3, -1, -4, 15, 2, 4]],
    ["-1 < 0u, -1L < 0u, -1LL < 0u, (unsigned char) -1 < -1", [0, 0, 1, 0]],
    ["sizeof 2147483647, sizeof 2147483648, sizeof 0x80000000, sizeof 1ull, sizeof 'a'", [4, 8, 4, 8, 4]],
    ["(char) 200, (_Bool) 256, (short) 0x18000, 0xffffffffu + 1, 017, 0b101", [-56, 1, -32768, 0, 15, 5]],
    ["'\\377', '\\e', '\\x41', 'ab', L'é', u'\\xffff'", [-1, 27, 65, 0x6162, 233, 65535]],
    ['sizeof "é", sizeof L"é", sizeof u"😀", sizeof ("a" L"b"), sizeof "\\u20ac"', [3, 8, 6, 12, 4]],
    ["sizeof (void), _Alignof (long long), __alignof__ (long long), sizeof (int (*)[9])", [1, 4, 8, 4]],
    ['_Generic ("", char *: 1), _Generic (1 + 1L, long: 2), _Generic ((char) 1, signed char: 0, char: 3)', [1, 2, 3]],
    ["__builtin_types_compatible_p (const int, int), __builtin_types_compatible_p (int, long)", [1, 0]],
    ["__builtin_constant_p (1 + 2), __builtin_choose_expr (0, 1, 2)", [1, 2]],
  ])("%s", async (expressions, values) => expect(await constants("", expressions)).toEqual(values));

  test("offsets of members are constants", async () => {
    const struct = "struct s { char c; struct { int a[4]; union { short u; }; } in; };";
    const offsets =
      "(unsigned) &((struct s *) 0)->in.a[2], (unsigned) ((struct s *) 0)->in.a, __builtin_offsetof (struct s, in.u)";
    expect(await constants(struct, offsets)).toEqual([12, 4, 20]);
  });

  test("an enumeration is unsigned unless a value is negative", async () => {
    const enums =
      "enum a { A }; enum b { B = -1 }; enum c { C = 1LL << 40 }; enum __attribute__ ((packed)) d { D = 200 };";
    expect(
      await constants(enums, "(enum a) -1 < 0, (enum b) -1 < 0, A - 1 < 0, sizeof (enum c), sizeof (enum d)"),
    ).toEqual([0, 1, 1, 8, 1]);
  });

  test("a narrow bit-field is promoted to int", async () => {
    const types = "_Generic (+s.a, int: 1, default: 0), _Generic (+s.b, unsigned: 1, default: 0), sizeof +s.c";
    expect(await constants("struct { unsigned a : 31, b : 32; long long c : 5; } s;", types)).toEqual([1, 1, 4]);
  });
});

describe("layout: size, alignment and the offset of z", () => {
  test.each([
    ["struct s { char a; long long z; }", [12, 4, 4]],
    ["struct s { char a; short b; char z; }", [6, 2, 4]],
    ["union s { char a[5]; int z; }", [8, 4, 0]],
    ["struct s { char a; int b : 20; char z; }", [8, 4, 4]],
    ["struct s { char a; int b : 25; char z; }", [12, 4, 8]],
    ["struct s { int a : 30; long long b : 34; char z; }", [12, 4, 8]],
    ["struct s { int a : 30; long long b : 35; char z; }", [12, 4, 9]],
    ["struct s { char a; int : 0; char z; }", [5, 1, 4]],
    ["struct s { char a; int : 9; char z; }", [4, 1, 3]],
    ["struct s { short a; int z[]; }", [4, 4, 4]],
    ["struct __attribute__ ((packed)) s { char a; int b : 30; int z; }", [9, 1, 5]],
    ["struct s { char a; int z __attribute__ ((packed)); } __attribute__ ((aligned (8)))", [8, 8, 1]],
    ["struct s { char a; _Alignas (16) char z; }", [32, 16, 16]],
    ["typedef int wide __attribute__ ((aligned (8))); struct s { char a; wide z; }", [16, 8, 8]],
    ["#pragma pack (push, 2)\nstruct s { char a; int z; }", [6, 2, 2]],
    ["#pragma pack (2)\nstruct __attribute__ ((packed)) s { int a : 9; char z; }", [4, 2, 2]],
    ["#pragma pack (push, 1)\n#pragma pack (pop)\nstruct s { char a; int z; }", [8, 4, 4]],
    ['_Pragma ("pack (1)") struct s { char a; int z; }', [5, 1, 1]],
  ])("%s", async (type, values) => {
    expect(
      await constants(`${type} x;`, "sizeof x, _Alignof (typeof (x)), __builtin_offsetof (typeof (x), z)"),
    ).toEqual(values);
  });
});

describe("static initializers", () => {
  test.each([
    ["char x[] = { 1, [3] = 4, 5, [1] = 2 };", "0102000405"],
    ["char x[][2] = { 1, 2, 3 };", "01020300"],
    ["char x[2][3] = { [0][1] = 1, 2, 3 };", "000102030000"],
    ["char x[] = { [1 ... 3] = 7, 8, [2] = 0 };", "0007000708"],
    ["char x[2][2] = { [0 ... 1][0 ... 1] = 9 };", "09090909"],
    ["char x[2][2] = { { 1, 2 }, { 3, 4 }, [0] = { 5 } };", "05000304"],
    ['char x[] = { "ab" };', "616200"],
    ['char x[2][2] = { "ab", "c" };', "61626300"],
    ['unsigned short x[] = u"a";', "61000000"],
    ["struct { char a; struct { char b, c; }; char d; } x = { .c = 3, 4, .a = 1 };", "01000304"],
    ["struct { char a[2], b; } x[] = { 1, 2, 3, { { 4 }, 5 }, [2].a[1] = 6, 7 };", "010203040005000607"],
    ["struct { char a, b; } x = { b: 2 };", "0002"],
    ["union { short s; char c; } x = { .s = 0x1234, .c = 1 };", "0100"],
    ["struct { union { char c; short s; } u; char d; } x = { 1, 2 };", "01000200"],
    ["struct { int a : 4, : 4, b : 12; } x = { -1, 0x123 };", "0f230100"],
    ["struct { char n, tail[]; } x = { 1, { 2, 3 } };", "010203"],
    ["struct p { char a, b; }; struct p x[] = { (struct p) { 1 }, (struct p) { .b = 2 } };", "01000002"],
    ['char x[] = "\\0\\101\\n\\u00e9€\\\\";', "00410ac3a9e282ac5c00"],
    ["short x = { 258 };", "0201"],
  ])("%s", async (text, bytes) => expect(await image(text)).toBe(bytes));

  test("an address is a target and a distance from it", async () => {
    const { externals } = await linked(
      'struct { int a, b[3]; } s[2]; void *x[] = { &s[1].b[2], s[0].b - 1, "hi" + 1 };',
    );
    expect(externals.get("x").initializer).toMatchObject([
      { offset: 0, target: { name: "s" }, addend: 28 },
      { offset: 4, target: { name: "s" }, addend: 0 },
      { offset: 8, target: { kind: "string" }, addend: 1 },
    ]);
  });
});
