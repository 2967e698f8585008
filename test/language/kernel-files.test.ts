import { expect, test } from "vitest";
import { completeAt } from "../../src/language/completion";
import { diagnose } from "../../src/language/diagnose";
import { kernelNameAt } from "../../src/language/kernel-lookup";
import { asKernelFile } from "../../src/language/source-document";
import { filesOf, hostWith, KERNEL } from "../board/mistakes";

const UNCHANGED = { name: "unchanged", edits: [] };

/** A file of the test kernel with some text added, and the offset of the `‸` in that text. */
async function kernelFile(file, added = "", host = hostWith(UNCHANGED)) {
  const text = filesOf(UNCHANGED).get(file) + added;
  const source = await asKernelFile({ host, path: `${KERNEL}/${file}`, text: text.replace("‸", ""), options: {} });
  return [source, text.indexOf("‸")];
}

const messagesOf = async ([source]) => (await diagnose(source, false)).map(({ message }) => message);

test.each(["threads/thread.c", "threads/thread.h", "threads/init.c", "devices/timer.c"])(
  "%s has no error",
  async (file) => {
    expect(await messagesOf(await kernelFile(file))).toEqual([]);
  },
);

test("errors go by the tree's own headers", async () => {
  const file = await kernelFile("threads/synch.c", "int f (struct thread *t) { return t->wake_tick + t->mask; }");
  expect(await messagesOf(file)).toEqual([expect.stringContaining("'mask'")]);
});

test("init.c has no error in a tree that has lost its tests", async () => {
  const whole = hostWith(UNCHANGED);
  const host = { ...whole, readFile: async (path) => (path.endsWith("/tests.h") ? undefined : whole.readFile(path)) };
  expect(await messagesOf(await kernelFile("threads/init.c", "", host))).toEqual([]);
});

test("a name leads to its definition in another file, and a member to its comment", async () => {
  const call = await kernelNameAt(...(await kernelFile("threads/synch.c", "void f (void) { thread_‸yield (); }")));
  expect(call.place.file.path).toBe(`${KERNEL}/threads/thread.c`);
  const member = await kernelNameAt(
    ...(await kernelFile("threads/synch.c", "void f (struct thread *t) { t->all‸elem; }")),
  );
  expect(member.comment).toContain("all_list");
});

test("completion offers the members of the kernel's own struct thread", async () => {
  const completions = await completeAt(...(await kernelFile("threads/synch.c", "void f (struct thread *t) { t->‸")));
  expect(JSON.stringify(completions)).toContain("wake_tick");
});
