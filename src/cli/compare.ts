import type { Command } from "commander";
import type { CompareFlags } from "./compare-action";
import { addRunOptions } from "./options";

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description("Hold what a real kernel printed against the reference, and name the rule that explains a difference.")
    .usage("[options] [TESTS] OUTPUT")
    .argument("<TESTS>", "a test's C file, or a folder of tests; left out, the assignment's suite")
    .argument("[OUTPUT]", "what a kernel printed, or a folder of students' outputs")
    .option("--csv <FILE>", "Write a table: a row for each student, a column for each test.");
  addRunOptions(command, ["schedule", "kernelArguments", "rulesOff", "hints", "signalNames"]).action(
    async (first: string, second: string | undefined, flags: CompareFlags) => {
      const { compare } = await import("./compare-action");
      process.exitCode = await (second === undefined
        ? compare(undefined, first, flags)
        : compare(first, second, flags));
    },
  );
}
