// The suite's checkers are judged twice: by signals.pm under `make check`, and by our own code everywhere else.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSignalChecker } from "../../../src/marking/check/signals/checker";
import { judgeSignals } from "../../../src/marking/check/signals/judge";
import { SUITE_FOLDER, suiteFiles, suiteHost, suiteTests } from "../../../src/marking/suites";
import { root } from "../../support/cli";

const textOf = (name) => suiteFiles()[`signal-${name}.ck`];
const checkerOf = (name) => readSignalChecker(suiteHost, `${SUITE_FOLDER}/signal-${name}.ck`, textOf(name));

/** The test's right lines, with the kernel's lines in place of each mark. `%` stands for the children alive. */
function outputWith(name, printed) {
  const [, document] = /'EOF'\);\n([^]*?)EOF\n/.exec(textOf(name));
  return document.replace(/^[-+>=!] .*\n/gm, (mark) => {
    const alive = Number(/alive=(\d)/.exec(mark)?.[1]);
    return `${printed.replaceAll("%", alive).replaceAll("~", 7 - alive)}\n`;
  });
}

const outcomeOf = async (name, output, more) => judgeSignals(await checkerOf(name), { output, ...more }).outcome;

const CASES = [
  ...[
    "7 children created, % still alive",
    "Thread 3 created 7 children and % of them are alive",
    "total=7 alive=% dead=~",
    "alive/total: %/7",
    "CHLD 7 %",
    "Total children:-7\nAlive:-%",
    "7 children, % alive",
    "child 4 died. created: 7, alive: %",
    "SIG_CHLD from thread 4 to 3Total children created: 7; Children alive: %",
    "in schedule, 2 ready\nqueueing SIG_CHLD from 4 to 3\n(signal-chld-count) created 7, alive %\nswitch to 3",
  ].map((line) => ["chld-count", line, "pass"]),
  ...["created 7, alive ~", "created 7, died ~", "% created, 7 alive", "created 7, alive -%", "a child died", ""].map(
    (line) => ["chld-count", line, "fail"],
  ),
  ["chld-count", "% children, 7 alive", "undecided"],
  ["chld-merge", "child exiting\nchild exiting\ncreated 7, alive 5", "pass"],
  ["chld-merge", "created 7, alive 6\ncreated 7, alive 5", "fail"],
  ["chld-merge", "created 7, alive 6", "fail"],
  ...[
    "6 signalled 5",
    "source signalled target",
    "5 got SIG_USR1 from 6",
    "to 5 sent by 6",
    "received by 5 from 6",
    "USR 6 5",
  ].map((line) => ["user-message", line, "pass"]),
  ...["5 sent a signal to 6", "6 received SIG_USER from 5", "SIG_USR from - 6", "sender: 5\nreceiver: 6"].map(
    (line) => ["user-message", line, "fail"],
  ),
  ["user-message", "USR 5 6", "undecided"],
  ["user-merge", "SIG_USER from 6 to 5", "fail"],
  ["user-merge", "first signalled target\nlast signalled target", "fail"],
  ["cpu-running", "thread 4 is over\nlimit: 20", "pass"],
  ["cpu-running", "lifetime of 21 ticks", "fail"],
  ["kill-child", "bye", "pass"],
  ["kill-child", "error: cannot send SIG_KILL", "fail"],
  ["kill-child", "in schedule", "undecided"],
  ["mask-holds", "SIG_CHLD is masked\nin thread_exit\nchild 4 exits", "pass"],
  ["mask-holds", "Total children: 1\nStill alive: 0", "fail"],
  ["mask-holds", "1 0", "undecided"],
  ["mask-pending", "SIG_CHLD ignored", "fail"],
  ["deliver-blocked", "(signal-deliver-blocked) the victim ran on", "fail"],
];

test("every checker of the suite is read without Perl", async () => {
  for (const name of suiteTests()) expect((await checkerOf(name.slice(7))).alternatives[0].length).toBeGreaterThan(1);
});

test.each(CASES)("%s with %j: %s", async (name, printed, outcome) => {
  expect(await outcomeOf(name, outputWith(name, printed))).toBe(outcome);
});

test("signals.pm gives the same outcome, for these and for random outputs", async () => {
  const word = fc.constantFrom(
    ..."SIG_CHLD SIG_USER SIG_KILL SIG_CPU created alive dead children from to by received sent thread tick masked".split(
      " ",
    ),
    ..."first last source target limit bye 3 4 5 5 6 6 7 7 10 20 -6 (4) (5) % % , : \n \n".split(" "),
  );
  const names = fc.constantFrom(...new Set(CASES.map(([name]) => name)));
  const random = fc.sample(fc.tuple(names, fc.array(word, { maxLength: 9 })), { seed: 1, numRuns: 3000 });
  const mixed = fc.sample(fc.tuple(fc.constantFrom(...CASES), fc.constantFrom(...CASES)), { seed: 1, numRuns: 1000 });
  const cases = [
    ...CASES,
    ...random.map(([name, words]) => [name, words.join(" ")]),
    ...mixed.map(([[name, first], [, second]]) => [name, `${first}\n${second}`]),
  ].map(([name, printed]) => ({
    name,
    output: outputWith(name, printed).replaceAll("(signal-chld-count)", `(signal-${name})`),
  }));

  const script = String.raw`require "./signals.pm"; $/ = "\0";
    while (<STDIN>) { chomp; my ($name, $output, @expected) = split (/\x01/);
      my (@lines) = grep (/[^\s\-=*_#~.]/, map (split (/(?=\Q$name\E)/), split (/\n/, $output)));
      s/[ \t]+$// foreach @lines;
      my ($best) = sort { $b->{rank} <=> $a->{rank} } map (judge_output ($name, $_, @lines), @expected);
      print $best->{fail} ? "fail\n" : $best->{undecided} ? "undecided\n" : "pass\n"; }`;
  const documentsOf = (name) => /'EOF'\);\n([^]*)EOF\n/.exec(textOf(name))[1].split("EOF\n");
  const input = cases.map(
    ({ name, output }) => `${[`(signal-${name}) `, output, ...documentsOf(name)].join("\x01")}\0`,
  );
  const perl = spawnSync("perl", ["-e", script], { cwd: `${root}suite`, input: input.join(""), encoding: "utf8" });
  expect(perl.stderr).toBe("");
  const byPerl = perl.stdout.split("\n");
  const checkers = new Map(await Promise.all(CASES.map(async ([name]) => [name, await checkerOf(name)])));
  const differing = cases.filter(
    ({ name, output }, at) => judgeSignals(checkers.get(name), { output }).outcome !== byPerl[at],
  );
  expect(differing.slice(0, 5)).toEqual([]);
  expect(new Set(byPerl)).toEqual(new Set(["pass", "fail", "undecided", ""]));
});

describe("where a handler's runs were watched", () => {
  const watching = (output, ...marks) => ({
    handlers: {
      watched: ["SIG_CHLD"],
      runs: marks.map((mark) => ({ signal: "SIG_CHLD", offset: output.indexOf(mark) })),
    },
  });

  test("words do not decide whether it ran", async () => {
    const noisy = outputWith("mask-holds", "created 1, alive 0");
    expect(await outcomeOf("mask-holds", noisy, watching(noisy))).toBe("pass");
    const terse = outputWith("mask-holds", "1 0");
    expect(await outcomeOf("mask-holds", terse, watching(terse, "1 0"))).toBe("fail");
  });

  test("a wrong message costs no second test, but a lost death does", async () => {
    const judge = (line, excused) => {
      const output = outputWith("chld-merge", line);
      return outcomeOf("chld-merge", output, { ...watching(output, line), excused });
    };
    expect(await judge("created 7, alive 2", [])).toBe("fail");
    expect(await judge("created 7, alive 2", ["SIG_CHLD"])).toBe("pass");
    expect(await judge("created 7, alive 1", ["SIG_CHLD"])).toBe("fail");
  });
});
