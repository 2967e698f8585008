// The kernel that is measured: our test kernel, or the solved tree whose `tests/threads` PINTOS_TESTS names.
import path from "node:path";
import { nodeHost } from "../src/host/node/files";

const isPintos = process.env.PINTOS_TESTS !== undefined;

export const tests = path.resolve(process.env.PINTOS_TESTS ?? "test/board/kernel/tests/threads");
export const shortTest = `${tests}/${isPintos ? "priority-change" : "alarm-order"}.c`;
export const longTest = isPintos ? "mlfqs-load-60" : "mlfqs-load";

/** As if the user had added a variable to thread.c. */
export function hostAfterEdit(edit: number) {
  const readFile = async (file: string) => {
    const bytes = await nodeHost.readFile(file);
    return file.endsWith("/threads/thread.c") ? Buffer.concat([bytes, Buffer.from(`\nint edit${edit};\n`)]) : bytes;
  };
  return { readFile, kindOf: (file) => nodeHost.kindOf(file), listFolder: (file) => nodeHost.listFolder(file) };
}
