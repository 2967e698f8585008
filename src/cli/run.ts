import type { Command } from "commander";
import { EXIT, exitStatus } from "../explain/endings";
import type { Setup } from "../run/load";
import { runPaced } from "../run/pace";
import { Simulation } from "../run/simulation";
import { Commentary } from "../timeline/trace/commentary";
import { toEach, type TraceWriter } from "../timeline/trace/writer";
import { ConsoleWriter } from "./console";
import { addRunOptions, loadFiles } from "./options";
import { STRICT_HELP, failStrictly } from "./strict";
import { isClosed, tell } from "./terminal";

const FILE_FORMATS = ["trace", "perfetto", "timeline"] as const;

type RunFlags = { explain?: boolean; strict?: boolean } & Partial<Record<(typeof FILE_FORMATS)[number], string>>;

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("Run a test or a program on the simulated kernel.")
    .argument("<FILE.c...>", "the program's C files")
    .option("--explain", "Tell the run in sentences, on standard error.")
    .option("--strict", STRICT_HELP)
    .option("--trace <FILE>", "Write every event to this file, as JSON Lines.")
    .option("--perfetto <FILE>", "Write a Chrome trace, which ui.perfetto.dev opens.")
    .option("--timeline <FILE.svg>", "Draw the threads and signals as an SVG picture.");
  addRunOptions(command).action(async (files: string[], flags: RunFlags) => {
    process.exitCode = await run(await loadFiles(files, flags), flags);
  });
}

async function run(setup: Setup, flags: RunFlags): Promise<number> {
  const output = new ConsoleWriter();
  const requests = FILE_FORMATS.flatMap((format) => {
    const path = flags[format];
    return path === undefined ? [] : [{ format, path }];
  });
  // The boot's events wait for the first run, so followers can be added until then.
  const followers: TraceWriter[] = [];
  const simulation = new Simulation(setup, {
    print: flags.explain ? undefined : (text) => output.print(text),
    warning: flags.explain ? undefined : (event) => commentary.warn(event),
    event: flags.explain || requests.length > 0 ? toEach(followers) : undefined,
  });
  const commentary: Commentary = new Commentary(simulation, (text) => {
    output.flush();
    tell(text);
  });
  const explained = flags.explain && new (await import("./explained-console")).ExplainedConsole(simulation, output);
  if (explained) followers.push(explained);
  if (requests.length > 0) followers.push(new (await import("./trace-files")).TraceFiles(simulation, requests));

  await runPaced(simulation, { betweenTurns: () => output.drain().then(() => false) });
  // As with `yes | head`, a reader that stops a program which prints for ever has seen no failure.
  const isCutOff = simulation.ending?.kind === "output-limit" && isClosed(process.stdout);
  if (!flags.explain && !isCutOff) commentary.finish();
  for (const follower of followers) follower.finish();
  if (isCutOff) return EXIT.ok;
  const status = simulation.ending ? exitStatus(setup, simulation.ending) : EXIT.failure;
  const hasWarned = (explained || commentary).hasWarned || setup.build.diagnostics.length > 0;
  return status === EXIT.ok && flags.strict && hasWarned ? failStrictly() : status;
}
