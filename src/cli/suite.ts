import type { Command } from "commander";

export function addSuiteCommand(program: Command): void {
  program
    .command("suite")
    .description("Export the tests for the signals assignment, with their checkers, for a real Pintos tree.")
    .argument("<FOLDER>", "where to put them, such as a tree's src/tests/threads")
    .option("--threads", "Export the other suite: tests of sleep, donation and mlfqs that Pintos lacks.")
    .option("--force", "Replace files that differ from the suite's.")
    .action(async (folder: string, { force = false, threads }: { force?: boolean; threads?: boolean }) => {
      const { exportSuite } = await import("./suite-action");
      await exportSuite(folder, threads ? "thread" : "signal", force);
    });
}
