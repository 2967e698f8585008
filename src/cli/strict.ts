/** `--strict`, which turns any warning into a failing status. */

import { EXIT } from "../explain/endings";
import { tell } from "./terminal";

export const STRICT_HELP = "Fail if there is any warning, from the compiler or from the run.";

/** Returns the exit status. */
export function failStrictly(): number {
  tell("pintoscope: with --strict, a warning is a failure");
  return EXIT.failure;
}
