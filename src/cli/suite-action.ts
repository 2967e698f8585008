import fs from "node:fs";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import { basename, join } from "../common/paths";
import { andList } from "../common/text";
import { attempt, nodeHost } from "../host/node/files";
import { checkReplaceable, diskGuard, writeWholeFile } from "../host/node/output-file";
import { GUIDE } from "../marking/compare/rules";
import { suiteTests, suiteFiles, type SuiteName } from "../marking/suites";
import { absolute, showPath, tell } from "./terminal";

export async function exportSuite(given: string, suite: SuiteName, force: boolean): Promise<void> {
  const folder = absolute(given);
  if ((await nodeHost.kindOf(folder)) === "file") throw new InputError(`${folder} is a file, not a folder`);
  const guide = await readText(nodeHost, join(__dirname, "..", GUIDE));
  const files = Object.entries({ ...suiteFiles(suite), ...(suite === "signal" && { [basename(GUIDE)]: guide }) });

  const changed: string[] = [];
  const toWrite: [name: string, text: string][] = [];
  for (const [name, text] of files) {
    const path = join(folder, name);
    if ((await nodeHost.kindOf(path)) === "file" && (await readText(nodeHost, path)) === text) continue;
    if (checkReplaceable(path)) changed.push(name);
    toWrite.push([name, text]);
  }
  if (changed.length > 0 && !force) {
    throw new InputError(
      `nothing was written: in ${folder}, ${andList(changed)} would be replaced. --force does that.`,
    );
  }

  attempt(`cannot make ${folder}`, () => fs.mkdirSync(folder, { recursive: true }));
  for (const [name, text] of toWrite) writeWholeFile(join(folder, name), text, diskGuard("source"));
  tell(
    `Wrote ${suiteTests(suite).length} tests to ${showPath(folder)}. ${suite}-README.md there says how to add them to a Pintos tree.`,
  );
}
