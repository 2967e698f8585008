import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { InputError } from "../common/errors";
import { EXIT } from "../explain/endings";
import { addCheckCommand } from "./check";
import { addCompareCommand } from "./compare";
import { addDapCommand } from "./dap";
import { addExploreCommand } from "./explore";
import { addGradeCommand } from "./grade";
import { addRunCommand } from "./run";
import { addSuiteCommand } from "./suite";
import { markClosed, tell, tellInputError } from "./terminal";

/** As a shell reports a command that a signal has ended. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

async function main(): Promise<void> {
  handleSignalsAndPipes();
  const program = new Command("pintoscope")
    .description("Run, debug and check Pintos thread tests on a simulated kernel with signals.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "pintoscope:")) });
  addRunCommand(program);
  addCheckCommand(program);
  addGradeCommand(program);
  addCompareCommand(program);
  addSuiteCommand(program);
  addExploreCommand(program);
  addDapCommand(program);
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
    if (error instanceof InputError) tellInputError(error);
    else if (!(error instanceof CommanderError)) tellInternalError(error);
  }
}

/**
 * Ctrl-C goes through `exit`, where half-written files remove themselves. A closed pipe ends nothing: the command
 * finishes without output, so that its files and its exit status are the true ones.
 */
function handleSignalsAndPipes(): void {
  for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"] as const) {
    process.on(signal, () => {
      // A command that can stop with a result, as explore can, listens for Ctrl-C itself.
      if (signal !== "SIGINT" || process.listenerCount(signal) === 1) process.exit(SIGNAL_STATUS[signal]);
    });
  }
  process.stderr.on("error", () => markClosed(process.stderr));
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return markClosed(process.stdout);
    tell(`pintoscope: cannot write to standard output: ${error.message}`);
    process.exit(EXIT.badInput);
  });
}

function tellInternalError(error: unknown): void {
  const detail = error instanceof Error ? (process.env.PINTOSCOPE_DEBUG ? error.stack : error.message) : String(error);
  tell(`pintoscope: internal error: ${detail}\nThis is a fault of Pintoscope. Set PINTOSCOPE_DEBUG=1 to see where.`);
}

void main();
