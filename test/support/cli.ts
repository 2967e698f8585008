// Runs the built command, as a user would.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = path.join(root, "dist/pintoscope.js");

export function pintoscope(args, options = {}) {
  const settings = { cwd: root, encoding: "utf8", timeout: 50_000, maxBuffer: 2 ** 27, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], settings);
  return { status, stdout, stderr };
}

/** Pairs of a name and a text, as files for `tempFolder` or an archive, each with the prefix before its name. */
export function under(prefix, files) {
  return Object.fromEntries([...files].map(([name, text]) => [prefix + name, Buffer.from(text)]));
}

/** A folder with these files, which is removed when the test ends. */
export function tempFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pintoscope-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
