/** The options of a run, as the flags of a command. */

import { Option, type Command } from "commander";
import { nodeHost } from "../host/node/files";
import { flagOf, negatedFlagOf, optionsFromFlags } from "../run/flags";
import { load, type Setup } from "../run/load";
import {
  DEFAULTS,
  OPTION_HELP,
  OPTION_NAMES,
  mergeOptions,
  resolvePaths,
  schemaOf,
  type OptionName,
  type Options,
} from "../run/options";
import { absolute, tellDiagnostics } from "./terminal";

export function addRunOptions(command: Command, except: readonly OptionName[] = []): Command {
  for (const name of OPTION_NAMES.filter((option) => !except.includes(option))) {
    for (const option of flagsFor(name)) command.addOption(option.helpGroup("Options of the simulation:"));
  }
  return command;
}

function flagsFor(name: OptionName): Option[] {
  const { description, value, letter } = OPTION_HELP[name];
  // Hints have no default of their own, so that a tree's options file can turn them off.
  const defaults: Options = { ...DEFAULTS, hints: true };
  const { def } = schemaOf(name);
  if (def.type === "boolean") {
    const on = new Option(flagOf(name), description).hideHelp(defaults[name] === true);
    return [on, new Option(negatedFlagOf(name), `Turns off: ${description}`).hideHelp(!on.hidden)];
  }
  const choices = def.type === "enum" ? ` One of ${Object.values(def.entries).join(", ")}.` : "";
  const fallback = defaults[name] === undefined ? "" : ` Default: ${defaults[name]}.`;
  const option = new Option(
    `${letter ? `-${letter}, ` : ""}${flagOf(name)} <${value}>`,
    description + choices + fallback,
  );
  return [def.type === "array" ? option.argParser((item, list: string[] = []) => [...list, item]) : option];
}

/** The options among a command's flags, checked, with absolute paths. */
export function runOptionsOf(flags: Readonly<Record<string, unknown>>): Options {
  return resolvePaths(optionsFromFlags(flags), absolute);
}

/** Loads the program that a command names, and prints the compiler's warnings. */
export async function loadFiles(files: readonly string[], flags: Readonly<Record<string, unknown>>): Promise<Setup> {
  const [path = "", ...sources] = files.map(absolute);
  const setup = await load(nodeHost, path, mergeOptions({ sources }, runOptionsOf(flags)));
  tellDiagnostics(setup.build.diagnostics);
  return setup;
}
