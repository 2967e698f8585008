/** Which scheduler a test gets when the user has not chosen one. */

import { codeOf } from "../common/c-text";
import { InputError } from "../common/errors";
import type { SchedulerName } from "../target/config";
import type { Build } from "./build";
import type { Entry } from "./entries";

/** The test is not wrong, but the reference kernel cannot run it. `check` skips it. */
export class UnsupportedTest extends InputError {}

const SCHEDULERS: ReadonlyMap<string, SchedulerName> = new Map([
  ["fifo", "round-robin"],
  ["prio", "priority"],
  ["mlfqs", "mlfqs"],
]);
const POLICY_ASSERTION =
  /\bASSERT\s*\(\s*(?:active_sched_policy\s*==\s*SCHED_(\w+)|SCHED_(\w+)\s*==\s*active_sched_policy)\s*\)/g;

/** The one that Make.tests gives it, else the one that its file asserts, else the one that its name suggests, if any. */
export function chooseScheduler(build: Build, entry: Entry): SchedulerName | undefined {
  const { registry } = build;
  const names = [entry.name, ...(registry.names.get(entry.symbol.name) ?? [])];
  const wanted = names.map((name) => registry.schedulerOf(name)).find(Boolean) ?? assertedScheduler(build);
  if (wanted === undefined) return schedulerByName(entry.name);
  const scheduler = SCHEDULERS.get(wanted);
  if (scheduler) return scheduler;
  throw new UnsupportedTest(
    `${entry.name} needs the scheduler -sched=${wanted}, which the reference kernel does not have. ` +
      "To run it on your own kernel, add --kernel own.",
  );
}

/** Berkeley's tests start with `ASSERT (active_sched_policy == SCHED_PRIO)`. */
function assertedScheduler({ files, path }: Build): string | undefined {
  const text = files.find((file) => file.path === path)?.text ?? "";
  if (!text.includes("active_sched_policy")) return undefined;
  const [only, second] = new Set([...codeOf(text).matchAll(POLICY_ASSERTION)].map((match) => match[1] ?? match[2]));
  return second === undefined ? only?.toLowerCase() : undefined;
}

/** Pintos courses name a test for the scheduler that it needs. */
function schedulerByName(testName: string): SchedulerName | undefined {
  if (/^mlfqs[-_]/.test(testName)) return "mlfqs";
  return /^(priority|alarm)[-_]/.test(testName) ? "priority" : undefined;
}
