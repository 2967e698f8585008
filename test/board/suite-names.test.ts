// The exported signal suite on a kernel that has other names than the assignment's.
import { expect, test } from "vitest";
import { suiteFiles } from "../../src/marking/suites";
import { pintoscope, tempFolder, under } from "../support/cli";
import { filesOf, RIGHT_VARIANTS } from "./mistakes";
import { signalC, threadH } from "./mistakes/variant";

const renamed = filesOf(RIGHT_VARIANTS.find(({ name }) => name.startsWith("other names")));

function checkWith(header) {
  const suite = Object.entries({ ...suiteFiles(), "signal-calls.h": header });
  const cwd = tempFolder({ ...under("tree/", renamed), ...under("suite/", suite) });
  return pintoscope(["check", "suite/signal-ignore-drops.c", "--kernel", "tree"], { cwd });
}

const header = suiteFiles()["signal-calls.h"];

test("the kernel's names are found, also with Windows line ends in signal-calls.h", () => {
  expect(checkWith(header.replaceAll("\n", "\r\n"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 passed"),
  });
});

test("an edited signal-calls.h is used as it is", () => {
  const { status, stdout } = checkWith(`#error "the user's own"\n${header}`);
  expect([status, stdout]).toEqual([1, expect.stringContaining("the user's own")]);
});

test("a call that the tests cannot make is not said to be missing", () => {
  const variant = RIGHT_VARIANTS.find(({ name }) => name.startsWith("other names"));
  const edits = [
    ...variant.edits,
    threadH("setlifetime (int64_t ticks)", "setlifetime (int64_t ticks, int more)"),
    signalC("setlifetime (int64_t ticks)", "setlifetime (int64_t ticks, int more UNUSED)"),
  ];
  const cwd = tempFolder({
    ...under("tree/", filesOf({ ...variant, edits })),
    ...under("suite/", Object.entries(suiteFiles())),
  });
  const { stderr } = pintoscope(["run", "suite/signal-cpu-running.c", "--kernel", "tree"], { cwd });
  expect(stderr).toContain("setlifetime does not take the assignment's arguments (ticks)");
});
