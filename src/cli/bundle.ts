/** Loads the bundled command. V8's bytecode from the build spares it parsing, which is half of a short run. */

import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

/** V8 does not notice every difference between two builds of Node, so the name tells them apart. */
export function bytecodeFile(folder: string): string {
  return join(folder, `command-${process.version}-${process.platform}-${process.arch}.bytecode`);
}

export function startCommand(folder: string): Script {
  const filename = join(folder, "command.js");
  const bytecode = bytecodeFile(folder);
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const script = new Script(fs.readFileSync(filename, "utf8"), { filename, cachedData });
  const start = script.runInThisContext() as (require: NodeJS.Require, __dirname: string) => void;
  start(createRequire(filename), folder);
  return script;
}
