import { describe, expect, test } from "vitest";
import { buildOptionsOf } from "../../src/language/launch-options";

describe.each(["/home/me/p", "/c:/p"])("in the folder %s, a file", (folder) => {
  const optionsOf = (launches, name, entry) =>
    buildOptionsOf({ folder, folders: new Map([["lib", `${folder}-lib`]]), launches }, `${folder}/${name}`, entry);

  test("is built as its launch says, but takes no option of one run", () => {
    const launch = {
      program: "t\\a.c",
      sources: ["b.c"],
      includePaths: ["${workspaceFolder:lib}"],
      seed: 1,
      entry: "x",
    };
    expect(optionsOf([launch], "t/a.c")).toEqual({ sources: [`${folder}/t/b.c`], includePaths: [`${folder}-lib`] });
    expect(optionsOf([launch], "t/other.c")).toEqual({});
  });

  test("takes the launch for its entry, else one that names it, else one for the open file", () => {
    const launches = [
      { program: "${fileDirname}/${fileBasename}", defines: ["OPEN"] },
      { program: "${workspaceFolder}/a.c", defines: ["NAMED"] },
      { program: "a.c", entry: "second-one", defines: ["SECOND"] },
    ];
    expect(optionsOf(launches, "a.c", "test_second_one").defines).toEqual(["SECOND"]);
    expect(optionsOf(launches, "a.c", "test_first").defines).toEqual(["NAMED"]);
    expect(optionsOf(launches, "b.c").defines).toEqual(["OPEN"]);
  });

  test("runs on the kernel that its launch names", () => {
    expect(optionsOf([{ program: "a.c", kernel: "own" }], "a.c")).toEqual({ kernel: "own" });
    expect(optionsOf([{ program: "a.c", kernel: "${workspaceFolder}/src" }], "a.c")).toEqual({
      kernel: `${folder}/src`,
    });
  });

  test("that is one of a launch's sources gets its defines", () => {
    const launch = { program: "a.c", cwd: "t", sources: ["b.c", "c.c"], defines: ["N=2"] };
    expect(optionsOf([launch], "t/b.c")).toEqual({ sources: [], defines: ["N=2"] });
  });

  test("is not hurt by a malformed launch, or by a variable that has no value yet", () => {
    const launches = [null, { program: 3 }, { defines: ["N=${input:rounds}", "NAME=${fileBasenameNoExtension}"] }];
    expect(optionsOf(launches, "a.c")).toEqual({ defines: ["NAME=a"] });
  });
});

test("a launch may spell a Windows path in another way than the editor does", () => {
  const launches = [{ program: "C:\\P\\a.c", includePaths: ["D:\\inc"] }];
  expect(buildOptionsOf({ folder: "/c:/p", folders: new Map(), launches }, "/c:/p/a.c")).toEqual({
    includePaths: ["/D:/inc"],
  });
});
