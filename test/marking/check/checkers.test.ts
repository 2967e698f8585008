import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { perlRunner } from "../../../src/host/node/perl";
import { asMachineOutput } from "../../../src/marking/check/perl";
import { readChecker } from "../../../src/marking/check/read-checker";
import { writeChecker } from "../../../src/marking/check/write-checker";
import { fuzz } from "../../fuzz/mutate";
import { tempFolder } from "../../support/cli";
import { checkTargets } from "./fuzz-targets";
import { perlChecker, plainChecker } from "./trees";
import { ROUNDS } from "../../support/rounds";

function underPerl(checkerText, output, { checkerPath = "/nowhere/t.ck", seconds } = {}) {
  return perlRunner(seconds)({ checkerPath, checkerText, testName: "t", output: asMachineOutput("t", output) });
}

describe("a plain checker is read", () => {
  test("with its alternatives and options", () => {
    const text = `use tests::tests; # why\ncheck_expected (IGNORE_EXIT_CODES => 1,\n [<<'A', <<B,]);\n# a $b\n\nA\nEOF\nB\npass;`;
    const { alternatives, ignored } = readChecker(text);
    expect(alternatives).toEqual([["# a $b"], ["EOF"]]);
    expect(ignored.some((pattern) => pattern.test("t: exit(0)"))).toBe(true);
  });

  const PLAIN = plainChecker("a $b\n");
  test.each([
    ["fails afterwards", PLAIN.replace("pass;", 'fail "no";')],
    ["does more", PLAIN.replace("pass;", "die;\npass;")],
    ["never passes", PLAIN.replace("pass;", "")],
    ["is conditional", PLAIN.replace("]);", "]) if 0;")],
    ["interpolates", PLAIN.replace("'EOF'", "EOF")],
    ["has an unknown option", PLAIN.replace("([", "(LOOSE => 1, [")],
    ["uses another module", PLAIN.replace("use strict;", "use tests::other;")],
    ["lacks Pintos's module", PLAIN.replace("use tests::tests;", "")],
    ["does not end its text", PLAIN.replace("\nEOF", "\n EOF")],
    ["is empty", ""],
  ])("but not one that %s", (_, text) => {
    expect(readChecker(PLAIN)).toBeDefined();
    expect(readChecker(text)).toBeUndefined();
  });
});

describe("a written checker accepts its output and no other", () => {
  const PIECES = [
    "EOF\n",
    "EOF1\n",
    "$x @y \\n",
    '"',
    "'",
    "\n",
    "\r",
    "\0",
    "\xff",
    "\xc3\xa9",
    "\t",
    "__END__\n",
    "FAIL",
    "PANIC",
  ];
  const LINES = ["Execution of 't' complete.\n", "Executing 'u':\n", "Pintos booting\n", "TIMEOUT\n"];

  test("whatever the output has in it", async () => {
    const outputs = fc.array(fc.constantFrom(...PIECES, ...LINES), { maxLength: 6 }).map((pieces) => pieces.join(""));
    for (const output of [...PIECES, ...LINES, ...fc.sample(outputs, { seed: 1, numRuns: 15 })]) {
      const checker = writeChecker(output);
      expect(await underPerl(checker, output), checker).toEqual({ kind: "passed" });
      expect((await underPerl(checker, `x${output}`)).kind, checker).toBe("failed");
    }
  });

  test("and is plain where it can be", () => {
    expect(readChecker(writeChecker("EOF\n$a @b\n")).alternatives).toEqual([["EOF", "$a @b"]]);
  });
});

describe("Perl", () => {
  test("takes the tree's own modules first", async () => {
    const tree = tempFolder({
      "tests/tests.pm": 'sub verdict { open (my $f, ">", "$ARGV[0].result"); print $f "FAIL\\nfrom the tree\\n" } 1;',
      "tests/Algorithm/Diff.pm": "1;",
    });
    const answer = await underPerl("use tests::tests; verdict;", "", { checkerPath: `${tree}/tests/threads/t.ck` });
    expect(answer).toEqual({ kind: "failed", message: "from the tree\n" });
  });

  test("finds a module beside a checker that has left its tree", async () => {
    const folder = tempFolder({ "mine.pm": "sub check_mine { pass }\r\n1;\r\n" });
    const text = "use tests::tests;\nuse tests::threads::mine;\ncheck_mine;";
    expect(await underPerl(text, "", { checkerPath: `${folder}/t.ck` })).toEqual({ kind: "passed" });
    expect(fs.readdirSync(folder)).toEqual(["mine.pm"]);
  });

  test("gives no pass to a checker that dies, says nothing or hangs", async () => {
    const broken = (text) => ({ kind: "broken", message: expect.stringContaining(text) });
    expect(await underPerl(perlChecker("die;"), "a\n")).toEqual(broken("Died at /nowhere/t.ck line 7"));
    expect(await underPerl("exit 0;", "a\n")).toEqual(broken("without a verdict"));
    expect(await underPerl("sleep 60;", "a\n", { seconds: 0.2 })).toEqual(broken("stopped after 0.2 s"));
  });
});

test.each(checkTargets)("the $name reader survives mutations", async (target) => {
  expect(await fuzz(target, 1, 40 * ROUNDS)).toEqual([]);
});
