// Runs the command with this script's arguments, and saves the bytecode of all that the run has compiled.
import fs from "node:fs";
import path from "node:path";
import { bytecodeFile, startCommand } from "../src/cli/bundle";

const folder = path.resolve("dist");
const script = startCommand(folder);
process.on("exit", () => {
  fs.writeFileSync(`${bytecodeFile(folder)}.part`, script.createCachedData());
  fs.renameSync(`${bytecodeFile(folder)}.part`, bytecodeFile(folder));
});
