/** The catalogues of faulty and right variants of the test kernel. */

import { MLFQS_MISTAKES } from "./mlfqs-mistakes";
import { RIGHT_SCHEDULERS } from "./right-schedulers";
import { RIGHT_SIGNALS } from "./right-signals";
import { SAFETY_MISTAKES } from "./safety-mistakes";
import { SCHEDULING_MISTAKES } from "./scheduling-mistakes";
import { SIGNAL_MISTAKES } from "./signal-mistakes";
import type { Mistake, Variant } from "./variant";

export { RACES } from "./races";
export { WRONG_MESSAGES } from "./signal-mistakes";
export { filesOf, hostWith, KERNEL, leadsToFault, suspectLines, testPath } from "./variant";
export type { FaultyVariant, Mistake, Variant } from "./variant";

/** Each breaks a rule in an ordinary run of its test. */
export const MISTAKES: readonly Mistake[] = [
  ...SAFETY_MISTAKES,
  ...SCHEDULING_MISTAKES,
  ...MLFQS_MISTAKES,
  ...SIGNAL_MISTAKES,
];

/** None of these may get a warning, or lose a mark. */
export const RIGHT_VARIANTS: readonly Variant[] = [
  { name: "unchanged", edits: [] },
  ...RIGHT_SCHEDULERS,
  ...RIGHT_SIGNALS,
];
