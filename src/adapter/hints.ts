/** Hints are written for the command line. Under a debugger, they name a launch attribute in place of a flag. */

import type { Report } from "../explain/report";
import { flagOf, negatedFlagOf } from "../run/flags";
import { OPTION_NAMES } from "../run/options";

const ATTRIBUTES = new Map(
  OPTION_NAMES.flatMap((name): [string, string][] => [
    [flagOf(name), `"${name}" in launch.json`],
    [negatedFlagOf(name), `"${name}": false in launch.json`],
  ]),
);

/** Only the hint is changed. The other lines may quote the user's program. */
export function withLaunchHint(report: Report): Report {
  return { ...report, hint: report.hint?.replace(/(?<!\S)--[a-z-]+/g, (flag) => ATTRIBUTES.get(flag) ?? flag) };
}
