/** Options written as flags: on the command line, and in a `// pintoscope: FLAGS` comment. */

import { parseArgsStringToArgv } from "string-argv";
import type { SourceFile } from "../c/source";
import { InputError } from "../common/errors";
import { dirname, resolve } from "../common/paths";
import { didYouMean } from "../common/suggest";
import {
  OPTION_HELP,
  OPTION_NAMES,
  checkOptions,
  isOptionName,
  mergeOptions,
  resolvePaths,
  schemaOf,
  type OptionName,
  type Options,
} from "./options";

/** `maxTicks` is `--max-ticks`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function negatedFlagOf(name: string): string {
  return flagOf(name).replace("--", "--no-");
}

/** Checks the values of flags, which are all texts but for switches. Other keys are left out. */
export function optionsFromFlags(values: Readonly<Record<string, unknown>>): Options {
  const typed = Object.entries(values).flatMap(([name, value]) => {
    if (!isOptionName(name)) return [];
    const isNumber = schemaOf(name).def.type === "number" && typeof value === "string" && /^-?\d+$/.test(value);
    return [[name, isNumber ? Number(value) : value] as const];
  });
  return checkOptions(Object.fromEntries(typed), flagOf);
}

const COMMENT = /^[ \t]*(?:\/\/[ \t]*pintoscope:(.*)|\/\*[ \t]*pintoscope:(.*?)\*\/)/gm;

/** The defaults that a file sets for itself. Its paths start at its own folder. */
export function optionsInComments({ path, text }: SourceFile): Options {
  let options: Options = {};
  for (const match of text.matchAll(COMMENT)) {
    try {
      options = mergeOptions(options, parseFlags(parseArgsStringToArgv(match[1] ?? match[2] ?? "")));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = text.slice(0, match.index).split("\n").length;
      throw new InputError(`${path}:${line}: in the pintoscope comment, ${error.message}`);
    }
  }
  return resolvePaths(options, (relative) => resolve(dirname(path), relative));
}

function parseFlags(words: string[]): Options {
  let options: Options = {};
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, flag = word, attached] = /^(--[^=]*)=(.*)$/.exec(word) ?? /^(-[A-Z])(.+)$/.exec(word) ?? [];
    const name = findOption(flag);
    const { type } = schemaOf(name).def;
    const value = type === "boolean" ? (attached ?? flag === flagOf(name)) : (attached ?? words.shift());
    if (value === undefined) throw new InputError(`${flag} needs a value`);
    options = mergeOptions(options, optionsFromFlags({ [name]: type === "array" ? [value] : value }));
  }
  return options;
}

function findOption(flag: string): OptionName {
  const found = OPTION_NAMES.find((name) => spellingsOf(name).includes(flag));
  if (found) return found;
  throw new InputError(`unknown flag ${flag}${didYouMean(flag, OPTION_NAMES.flatMap(spellingsOf))}`);
}

function spellingsOf(name: OptionName): string[] {
  const { letter, value } = OPTION_HELP[name];
  return [flagOf(name), ...(letter ? [`-${letter}`] : []), ...(value ? [] : [negatedFlagOf(name)])];
}
