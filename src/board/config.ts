import type { FunctionSymbol } from "../c/tree";
import { InputError } from "../common/errors";
import type { RunConfig, SchedulerName } from "../target/config";
import type { KernelImage } from "./build/image";
import { macroValue } from "./build/macros";
import type { SignalNames } from "./signals/names";

/** With fewer, right kernels fail tests that expect some work to fit into one tick. */
export const DEFAULT_STEPS_PER_TICK = 10_000;
export const MAX_OUTPUT = 2 ** 20;
const MOST_MEGABYTES = 64;
const DEFAULT_COMMAND_LINE_BYTES = 128;

export interface BoardConfig extends RunConfig {
  readonly kernel: "own";
  readonly image: KernelImage;
  readonly test: FunctionSymbol;
  /** The words of the kernel's command line. */
  readonly commandLine: readonly string[];
  readonly timeoutSeconds: number;
  readonly megabytes: number;
  /** The scheduler that the kernel should have, by which the referee judges it. */
  readonly scheduler?: SchedulerName;
  readonly signalNames: SignalNames | undefined;
  /** The ids of the rules that the referee leaves alone. `all` stands for every rule. */
  readonly rulesOff: readonly string[];
  readonly killScope: "descendants" | "children";
}

export function isBoardConfig(config: RunConfig): config is BoardConfig {
  return config.kernel === "own";
}

/** How `make check` would boot the kernel for this test, with the user's own words added. */
export function bootSettings(
  image: KernelImage,
  testName: string,
  extraWords: readonly string[],
): Pick<BoardConfig, "commandLine" | "timeoutSeconds" | "megabytes"> {
  const { flags, timeoutSeconds, megabytes } = image.tree.commandFor(testName);
  const added = extraWords.flatMap((words) => words.split(/\s+/).filter(Boolean));
  const commandLine = [...flags.filter((flag) => !added.includes(flag)), ...added, "run", testName];
  const room = macroValue(image.program, "LOADER_ARGS_LEN") ?? DEFAULT_COMMAND_LINE_BYTES;
  if (new TextEncoder().encode(commandLine.join(" ")).length >= room) {
    throw new InputError(`the kernel's command line must be shorter than ${room} bytes: ${commandLine.join(" ")}`);
  }
  return { commandLine, timeoutSeconds, megabytes: Math.min(Math.max(megabytes, 2), MOST_MEGABYTES) };
}
