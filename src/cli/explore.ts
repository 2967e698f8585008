import { InvalidArgumentError, type Command } from "commander";
import { DEFAULT_BUDGET, STALL_SLICES } from "../explore/settings";
import { addRunOptions } from "./options";
import { STRICT_HELP } from "./strict";

export interface ExploreFlags extends Record<string, unknown> {
  readonly save?: string;
  readonly budget: number;
  readonly preemptions?: number;
  readonly random: boolean;
  readonly sameOutput?: boolean;
  readonly stall?: number;
  readonly strict?: boolean;
}

export function addExploreCommand(program: Command): void {
  const command = program
    .command("explore")
    .description("Search the schedules of a program for a fault, a deadlock, a failed assertion or a hang.")
    .argument("<FILE.c...>", "the program's C files")
    .option("--save <FILE>", "Writes the failing schedule, which run --schedule FILE replays.")
    .option("--budget <SECONDS>", "How long to search.", parseSeconds, DEFAULT_BUDGET)
    .option("--preemptions <NUMBER>", "Tries all schedules up to this bound only, and random ones beyond.", parseCount)
    .option("--strict", STRICT_HELP)
    .option("--no-random", "Tries no random schedules.")
    .option("--same-output", "Output that differs from a plain run's is a bug too.")
    .option(
      "--stall <TICKS>",
      `How many extra ticks the program may notice, by a clock, sleep or lifetime. Default: ${STALL_SLICES} slices.`,
      parseCount,
    );
  addRunOptions(command, ["schedule"]).action(async (files: string[], flags: ExploreFlags) => {
    const { runExplore } = await import("./explore-run");
    process.exitCode = await runExplore(files, flags);
  });
}

function parseSeconds(text: string): number {
  const seconds = /^\d*\.?\d+s?$/.test(text) ? parseFloat(text) : 0;
  if (seconds <= 0) throw new InvalidArgumentError("It must be a number of seconds above 0.");
  return seconds;
}

function parseCount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 0 to 999,999,999.");
  return Number(text);
}
