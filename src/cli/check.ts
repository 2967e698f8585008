import type { Command } from "commander";
import type { CheckFlags } from "./check-action";
import { addRunOptions } from "./options";
import { STRICT_HELP } from "./strict";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("Run tests, and judge each by its .expected or .ck file.")
    .argument("<PATH...>", "C files, or folders to search, such as a Pintos tree")
    .option("--accept", "Save what each test prints as its .expected.")
    .option("--write-ck", "Save what each test prints as a .ck for a Pintos tree.")
    .option("--strict", STRICT_HELP)
    .option("--junit <FILE>", "Write the results as JUnit XML.");
  addRunOptions(command, ["schedule"]).action(async (paths: string[], flags: CheckFlags) => {
    const { check } = await import("./check-action");
    process.exitCode = await check(paths, flags);
  });
}
