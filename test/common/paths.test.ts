import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as paths from "../../src/common/paths";

const { dirname, isAbsolute, isSamePath, isWithin, join, normalize, relative, resolve, uriPartsOf } = paths;

const FOLDERS = [
  ["Linux", "/home/me/p", "/"],
  ["macOS", "/Users/José/Library/Mobile Documents/p", "/"],
  ["a drive", "C:/Users/me/p", "C:/"],
  ["a drive in lower case", "c:/p", "c:/"],
  ["a drive in a URI", "/c:/p", "/c:/"],
  ["WSL", "//wsl.localhost/Ubuntu/home/me/p", "//wsl.localhost/"],
  ["a share", "//server/share/p", "//server/"],
];

describe.each(FOLDERS)("a folder of %s", (_, folder, root) => {
  test("keeps its spelling", () => {
    expect(isAbsolute(folder)).toBe(true);
    expect(normalize(folder.replaceAll("/", "\\"))).toBe(folder);
    expect(normalize(`${folder}//a/./../`)).toBe(folder);
    expect(join(folder, "a", "../b.h")).toBe(`${folder}/b.h`);
    expect(resolve(folder, "inc\\b.h")).toBe(`${folder}/inc/b.h`);
    expect(dirname(`${folder}/b.h`)).toBe(folder);
    expect(relative(`${folder}/a`, `${folder}/b/c.h`)).toBe("../b/c.h");
  });

  test("has a root that no path leaves", () => {
    expect(resolve(folder, "../".repeat(9))).toBe(root);
    expect(dirname(root)).toBe(root);
    expect(join(root, "a")).toBe(`${root}a`);
  });
});

test.each([
  ["/c:/p", "D:\\inc", "/D:/inc"],
  ["c:/p", "/d:/inc", "d:/inc"],
  ["c:/p", "\\inc", "c:/inc"],
  ["/c:/p", "\\\\server\\share\\inc", "//server/share/inc"],
  ["//tmp/p", "/usr/include", "/usr/include"],
  ["c:/p", "\\\\?\\D:\\long", "D:/long"],
  ["c:/p", "\\\\?\\UNC\\server\\share", "//server/share"],
])("from %s, %s is %s", (folder, given, expected) => expect(resolve(folder, given)).toBe(expected));

test("a relative path starts at the working folder", () => {
  expect(resolve("a/../b.c")).toBe(normalize(path.resolve("b.c")));
});

test.each([
  ["C:\\P\\Bank.h", "/c:/p/bank.h", true],
  ["//SERVER/Share/a.c", "\\\\server\\share\\A.c", true],
  ["/Users/Jose\u0301/a.c", "/Users/Jos\u00e9/a.c", true],
  ["//WSL.localhost/Ubuntu/a.c", "//wsl.localhost/Ubuntu/a.c", true],
  ["//wsl.localhost/Ubuntu/A.c", "//wsl.localhost/Ubuntu/a.c", false],
  ["/p/A.c", "/p/a.c", false],
  ["c:/a.c", "d:/a.c", false],
])("%s and %s are one file: %s", (a, b, expected) => expect(isSamePath(a, b)).toBe(expected));

test("the way between two spellings of a drive is short, and between two drives is the whole path", () => {
  expect(relative("C:/P", "/c:/p/Inc/b.h")).toBe("Inc/b.h");
  expect(relative("c:/p", "d:/p/b.h")).toBe("d:/p/b.h");
  expect(relative("//one/share", "//two/share/b.h")).toBe("//two/share/b.h");
});

test("a folder holds itself and what is below it, and not a folder with a longer name", () => {
  expect(["/c:/p", "C:\\P\\a\\b.c", "c:/p2", "c:/"].map((one) => isWithin("c:/p", one))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("a URI has a slash before a drive, and the server as its authority", () => {
  expect(["C:\\p", "/c:/p", "/p", "//wsl.localhost/Ubuntu/p"].map(uriPartsOf)).toEqual([
    { authority: "", path: "/C:/p" },
    { authority: "", path: "/c:/p" },
    { authority: "", path: "/p" },
    { authority: "wsl.localhost", path: "/Ubuntu/p" },
  ]);
});

test.each([
  ["/", path.posix],
  ["C:/", path.win32],
])("paths under %s agree with Node's", (root, node) => {
  const some = fc
    .array(fc.constantFrom("a", "b c", "..", ".", "é.h"), { minLength: 1 })
    .map((names) => names.join("/"));
  const slashed = (text) => text.replaceAll("\\", "/");
  const agrees = (a, b) => {
    expect(join(a, b)).toBe(slashed(node.join(a, b)));
    expect(resolve(root + a, b)).toBe(slashed(node.resolve(root + a, b)));
    expect(relative(root + a, root + b)).toBe(slashed(node.relative(root + a, root + b)));
  };
  fc.assert(fc.property(some, some, agrees), { seed: 1, numRuns: 300 });
});
