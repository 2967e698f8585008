import { describe, expect, it } from "vitest";
import { formatDiagnostic } from "../../src/c/diagnostics";
import { load } from "../../src/run/load";
import { pintoscope, tempFolder } from "../support/cli";
import { loadOnKernel, outcomeOf, overlaidHost, testWith, UNCHANGED } from "../support/own-kernel";
import { filesOf, KERNEL, testPath, threadC, threadH } from "./mistakes/variant";

const FILES = filesOf(UNCHANGED);
const HELLO = testWith('msg ("hello");');
const changed = (file, change) => ({ [`${KERNEL}/${file}`]: change(FILES.get(file)) });
const hello = async (more, options = {}) => (await outcomeOf(loadOnKernel(HELLO, options, more))).output;

async function refusal(more, options = {}) {
  const error = await loadOnKernel(HELLO, options, more).then(undefined, (thrown) => thrown);
  return error.diagnostics?.map((each) => formatDiagnostic(each, (path) => path)).join("\n") ?? error.message;
}

describe("building a tree", () => {
  it("finds the tree that holds a test, and gives the test the flags of Make.tests", async () => {
    const { config } = await load(overlaidHost({}), testPath("mlfqs-nice"), {
      kernel: "own",
      kernelArguments: ["-rs=1"],
    });
    expect(config).toMatchObject({ commandLine: ["-q", "-mlfqs", "-rs=1", "run", "mlfqs-nice"], scheduler: "mlfqs" });
  });

  it("gives -mlfqs to an unlisted test by its name", async () => {
    const source = '#include "all.h"\nvoid test_mlfqs_mine (void) { msg ("%d", thread_mlfqs); }';
    expect((await outcomeOf(loadOnKernel(source))).output).toContain("(mlfqs-mine) 1\n");
  });

  it("offers the listed tests when it is given a file of the kernel", async () => {
    const loading = (options) => load(overlaidHost({}), `${KERNEL}/threads/synch.c`, { kernel: "own", ...options });
    await expect(loading({})).rejects.toThrow(/synch.c is part of a kernel that has \d+ tests: .*priority-nested/);
    await expect(loading({ entry: "priority-nestd" })).rejects.toThrow(/did you mean 'priority-nested'/);
    expect((await loading({ entry: "priority-nested" })).entry.symbol.name).toBe("test_priority_nested");
  });

  it.each([
    ["tests.c does not compile", changed("tests/threads/tests.c", (text) => `${text}\n}`)],
    ["tests.h is broken", changed("tests/threads/tests.h", (text) => `${text}\nextern test_func;;{`)],
    ["tests.h is missing", { [`${KERNEL}/tests/threads/tests.h`]: undefined }],
    ["another test is missing", { [testPath("alarm-order")]: undefined }],
  ])("runs a test though %s", async (_name, files) => {
    expect(await hello({ files })).toContain("(t) hello\n");
    const listed = await outcomeOf(load(overlaidHost(files), testPath("priority-base"), { kernel: "own" }));
    expect(listed.output).toContain("(priority-base) end\n");
  });

  it("offers the tests that compile, when another does not", async () => {
    const host = overlaidHost(changed("tests/threads/alarm-order.c", (text) => `${text}\nint broken = missing;`));
    const error = await load(host, `${KERNEL}/threads/synch.c`, { kernel: "own" }).catch((thrown) => thrown);
    const names = error.entries.map(({ name }) => name);
    expect([names.includes("alarm-lengths"), names.includes("alarm-order")]).toEqual([true, false]);
  });

  it("reads a tree with CRLF line ends", async () => {
    const files = Object.fromEntries(
      Array.from(FILES, ([file, text]) => [`${KERNEL}/${file}`, text.replaceAll("\n", "\r\n")]),
    );
    expect(await hello({ files })).toContain("(t) hello\n");
  });

  it("boots an edition with pintos_init and schedule_tail", async () => {
    const variant = {
      name: "renamed",
      renames: { main: "pintos_init", thread_schedule_tail: "schedule_tail" },
      edits: [],
    };
    expect(await hello({ variant })).toContain("(t) hello\n");
  });

  it("warns of an assembly file that it does not know", async () => {
    const files = changed("Makefile.build", (text) =>
      text.replace("threads/switch.S", "threads/switch.S threads/fast.S"),
    );
    const { build } = await loadOnKernel(HELLO, {}, { files });
    expect(build.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("threads/fast.S is left out"),
    ]);
  });
});

describe("refusing a tree", () => {
  it("says that a field exists only in the kernel of project 2", async () => {
    const edits = [
      threadH("    unsigned magic;", "#ifdef USERPROG\n    int exit_code;\n#endif\n    unsigned magic;"),
      threadC("  t->magic = THREAD_MAGIC;", "  t->magic = THREAD_MAGIC;\n  t->exit_code = 0;"),
    ];
    expect(await refusal({ variant: { name: "after project 2", edits } })).toMatch(
      /thread.c:\d+:\d+: error: .*no member named 'exit_code'[^]*declared only under #ifdef USERPROG/,
    );
  });

  it("says that a variable is defined only in the kernel of project 2", async () => {
    const edits = [threadC("  t->magic = THREAD_MAGIC;", "  extern int files;\n  t->magic = THREAD_MAGIC + files;")];
    const tree = [...filesOf({ name: "after project 2", edits }), ["userprog/process.c", "int files;\n"]];
    const cwd = tempFolder(Object.fromEntries(tree));
    const { stderr } = pintoscope(["run", "tests/threads/alarm-order.c", "--kernel", "own"], { cwd });
    expect(stderr).toMatch(/undefined reference to 'files'[^]*'files' belongs to userprog\/.*under #ifdef USERPROG/);
  });

  it("names what a kernel needs that the board lacks", async () => {
    const files = changed("threads/Make.vars", (text) => text.replace("DEFINES =", "DEFINES = -DUSERPROG -DFILESYS"));
    expect(await refusal({ files })).toMatch(/needs a disk .* and user programs/);
  });

  it("names a listed file that is missing", async () => {
    expect(await refusal({ files: { [`${KERNEL}/threads/mlfqs.c`]: undefined } })).toMatch(
      /mlfqs.c: no such file, but the Makefiles list it/,
    );
  });

  it("says what to do with a test outside every tree, a wrong path, and a main", async () => {
    expect(await refusal({}, { kernel: "own" })).toContain("is not inside a Pintos tree");
    expect(await refusal({}, { kernel: "/nowhere" })).toContain("/nowhere: no such folder");
    await expect(loadOnKernel("int main (void) { return 0; }")).rejects.toThrow("t.c defines main");
  });

  it("refuses a command line that the loader cannot hold", async () => {
    expect(await refusal({}, { kernelArguments: ["-x".repeat(70)] })).toContain("shorter than 128 bytes");
  });
});
