import fs from "node:fs";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import { basename, join } from "../common/paths";
import { andList } from "../common/text";
import { attempt, nodeHost } from "../host/node/files";
import { writeWholeFile } from "../host/node/output-file";
import { GUIDE } from "../marking/compare/rules";
import { SUITE_TESTS, suiteFiles } from "../marking/compare/suite";
import { absolute, showPath, tell } from "./terminal";

export async function exportSuite(given: string, force: boolean): Promise<void> {
  const folder = absolute(given);
  if ((await nodeHost.kindOf(folder)) === "file") throw new InputError(`${folder} is a file, not a folder`);
  const guide = await readText(nodeHost, join(__dirname, "..", GUIDE));
  const files = Object.entries({ ...suiteFiles(), [basename(GUIDE)]: guide });

  const changed: string[] = [];
  for (const [name, text] of force ? [] : files) {
    const path = join(folder, name);
    if ((await nodeHost.kindOf(path)) && (await readText(nodeHost, path)) !== text) changed.push(name);
  }
  if (changed.length > 0) {
    throw new InputError(
      `nothing was written: in ${folder}, ${andList(changed)} would be replaced. --force does that.`,
    );
  }

  attempt(`cannot make ${folder}`, () => fs.mkdirSync(folder, { recursive: true }));
  for (const [name, text] of files) writeWholeFile(join(folder, name), text);
  tell(
    `Wrote ${SUITE_TESTS.length} tests to ${showPath(folder)}. signal-README.md there says how to add them to a Pintos tree.`,
  );
}
