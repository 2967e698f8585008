import type { Command } from "commander";
import { EXIT, endingReport, exitStatus, summary } from "../simulation/explain/endings";
import { formatReport } from "../simulation/explain/report";
import { WarningFilter, warningReport } from "../simulation/explain/warnings";
import { count } from "../simulation/explain/words";
import type { Setup } from "../simulation/load";
import { runPaced } from "../simulation/pace";
import { Simulation } from "../simulation/simulation";
import { ConsoleWriter } from "./console";
import { addRunOptions, loadFiles } from "./options";
import { tell } from "./terminal";

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("Run a test or a program on the simulated kernel.")
    .argument("<FILE.c...>", "the program's C files");
  addRunOptions(command).action(async (files: string[], flags: Record<string, unknown>) => {
    process.exitCode = await run(await loadFiles(files, flags));
  });
}

async function run(setup: Setup): Promise<number> {
  const output = new ConsoleWriter();
  const warnings = new WarningFilter();
  const simulation: Simulation = new Simulation(setup, {
    print: (text) => output.print(text),
    warning(event) {
      if (!warnings.isNew(event)) return;
      output.flush();
      tell(formatReport(warningReport(simulation.words, event)));
    },
  });
  await runPaced(simulation, { betweenTurns: () => output.drain().then(() => false) });
  output.flush();

  const { ending, words } = simulation;
  if (!ending) return EXIT.failure;
  const report = endingReport(setup, words, ending);
  if (warnings.repeats > 0) tell(`${count(warnings.repeats, "more warning")} like these not shown`);
  if (report) tell(formatReport(report));
  tell(summary(setup, words, ending));
  return exitStatus(setup, ending);
}
