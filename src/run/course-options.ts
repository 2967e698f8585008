/** The options that a teacher sets for a course, in a file at the root of the tree that students are given. */

import { decodeSource } from "../common/decode";
import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import { join } from "../common/paths";
import { andList } from "../common/text";
import { checkRuleIds } from "../referee/rule-ids";
import { checkOptions, type Options } from "./options";

export const COURSE_OPTIONS_FILE = "pintoscope.json";
const VERSION = 1;
const KEYS = ["rulesOff", "hints", "signalNames", "killScope"];

/** None if the tree has no such file. */
export async function readCourseOptions(host: Host, tree: string): Promise<Options> {
  const path = join(tree, COURSE_OPTIONS_FILE);
  const bytes = await host.readFile(path);
  try {
    return bytes ? parseCourseOptions(decodeSource(bytes)) : {};
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) throw new InputError(`${path}: ${error.message}`);
    throw error;
  }
}

function parseCourseOptions(text: string): Options {
  const data: unknown = JSON.parse(text);
  if (typeof data !== "object" || data === null || Array.isArray(data)) {
    throw new InputError('it must hold one object, such as { "version": 1, "hints": false }');
  }
  const { version = VERSION, ...given } = data as Record<string, unknown>;
  if (version !== VERSION)
    throw new InputError(`its version is ${JSON.stringify(version)}, and this Pintoscope reads version ${VERSION}`);
  const options = checkOptions(given, (name) => `"${name}"`);
  const other = Object.keys(options).find((key) => !KEYS.includes(key));
  if (other !== undefined) throw new InputError(`"${other}" cannot be set here; ${andList(KEYS)} can`);
  checkRuleIds(options.rulesOff ?? []);
  return options;
}
