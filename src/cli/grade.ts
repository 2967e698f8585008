import type { Command } from "commander";
import { OPTION_NAMES, type OptionName } from "../run/options";
import type { GradeFlags } from "./grade-action";
import { addRunOptions } from "./options";

/** The others are about the reference kernel, or about one program. */
const OPTIONS: readonly OptionName[] = [
  "defines",
  "stepsPerTick",
  "maxTicks",
  "seed",
  "killScope",
  "signalNames",
  "rulesOff",
  "hints",
];

export function addGradeCommand(program: Command): void {
  const command = program
    .command("grade")
    .description("Mark a class from what the students handed in, by running the tests on each one's kernel.")
    .argument("<FOLDER>", "the submissions: trees, loose files, zip or tar archives; or one student's own folder")
    .option("--base <TREE>", "The tree that loose files go into, and that changes are listed against.")
    .option("--tests <FOLDER>", "Your own tests, in place of the suite for the signals assignment.")
    .option("--weights <FILE>", "What each test is worth, in the form of Pintos's Rubric or Grading files.")
    .option("--csv <FILE>", "Write a table: a row for each student, a column for each test.")
    .option("--reports <FOLDER>", "Write a report for each student, to hand back.");
  const others = OPTION_NAMES.filter((name) => !OPTIONS.includes(name));
  addRunOptions(command, others).action(async (folder: string, flags: GradeFlags) => {
    const { grade } = await import("./grade-action");
    process.exitCode = await grade(folder, flags);
  });
}
