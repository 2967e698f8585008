import { describe, expect, test } from "vitest";
import { decodeSource } from "../../src/common/decode";
import { messages } from "../c/helpers";

const clean = "int a; // é\nint b;\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people save them", () => {
  test.each([
    ["UTF-8", Buffer.from(clean)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${clean}`)],
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["lone CR", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["DOS's end mark", Buffer.from(`${clean}\x1a`)],
    ["Latin-1", Buffer.from(clean, "latin1")],
    ["UTF-16 LE", utf16(`\ufeff${clean}`)],
    ["UTF-16 BE", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16 LE without a mark", utf16(clean)],
    ["UTF-16 BE without a mark", utf16(clean).swap16()],
  ])("%s", (_, bytes) => expect(decodeSource(bytes)).toBe(clean));

  test("lines in different encodings are each read in their own", () => {
    const lines = [Buffer.from("// 한글\n"), Buffer.from("// \xc7\xd1\xb1\xdb\n// \x93na\xefve\x94", "latin1")];
    expect(decodeSource(Buffer.concat(lines))).toBe("// 한글\n// 한글\n// “naïve”");
  });

  test("a binary file is refused", async () => {
    const text = decodeSource(Buffer.from("7f454c4601010100000000000000000002000300", "hex"));
    expect(await messages(text)).toEqual(["error: /w/t.c is a binary file, not C source"]);
  });
});

describe("pasted characters are named", () => {
  test.each([
    ["char *s = “hi”;", 'a curly quote (U+201C) is not C; replace it with a plain "'],
    ['char *s = "hi”;', 'a curly quote (U+201D) is not C; replace it with a plain "'],
    ["#include “stdio.h”", 'a curly quote (U+201C) is not C; replace it with a plain "'],
    ["int\u00a0a;", "a no-break space (U+00A0) is not C; replace it with a plain space"],
    ["#define\u00a0A 1", "a no-break space (U+00A0) is not C; replace it with a plain space"],
    ["int a = 2 – 1;", "an en dash (U+2013) is not C; replace it with a plain -"],
    ["int a\u200b;", "a zero-width space (U+200B) is not C; delete it"],
    ["int a；", "a full-width ';' (U+FF1B) is not C; replace it with a plain ;"],
    ["int a = 1 § 2;", "stray '§' (U+00A7) in program"],
  ])("%s", async (text, message) => expect(await messages(text)).toEqual([`error: ${message}`]));

  test("but are welcome in comments and strings", async () => {
    expect(await messages('/* “a”\u00a0– */ char *s = "“b”";')).toEqual([]);
  });
});
