/** Tells a bug in a user's kernel: where each burst of ticks fell, and what ran before the thread went on. */

import { count } from "../../common/text";
import { describeEvent } from "../../explain/events";
import { faultReport } from "../../explain/faults";
import type { Setup } from "../../run/load";
import type { Work } from "../../run/pace";
import { ticksOf, type Burst } from "../../run/schedule";
import type { KernelEvent } from "../../target/events";
import { runningThread } from "../../target/lookup";
import type { Finding } from "../bug-detector";
import { outputReport, type BugReport } from "../story";
import { STRETCH, Trials } from "./trial";

const TOLD_EVENTS: readonly KernelEvent["kind"][] = [
  "wake",
  "switch",
  "wait",
  "thread-created",
  "signal-sent",
  "signal-delivery",
];
const MOST_EVENTS = 6;

/** Replays the finding from the boot on. None if that does not show the bug again. */
export function* tellKernelBug(setup: Setup, finding: Finding, plainOutput: string): Work<BugReport | undefined> {
  const trials = new Trials(setup);
  const { simulation, target } = trials;
  const { namer } = simulation;
  const { bursts } = finding;
  const lines: string[] = [];
  trials.injector.setExtraTicks(ticksOf(bursts));
  for (const [index, burst] of bursts.entries()) {
    yield* trials.runTo(burst.step - 1);
    yield* tellBurst(trials, burst, (bursts[index + 1]?.step ?? Infinity) - 1, lines);
  }
  yield* trials.runTo(Infinity);
  const { ending, step } = target.state;
  const { testName } = setup.config;
  const how =
    bursts.length === 0
      ? ": a plain run shows it, with no extra tick"
      : `, with ${count(bursts.length, "interruption")}:`;
  const story = { title: `bug found in ${testName}${how}`, details: lines };
  if (finding.kind === "output")
    return trials.output === plainOutput ? undefined : { story, report: outputReport(plainOutput, trials.output) };
  return ending?.kind === "fault" && step === finding.step ? { story, report: faultReport(namer, ending) } : undefined;
}

function* tellBurst(trials: Trials, burst: Burst, until: number, lines: string[]): Work<void> {
  const { simulation, target } = trials;
  const { namer } = simulation;
  const { listener } = target;
  const { state, machine } = target;
  let interrupted: number | undefined;
  let [told, returns] = [0, 0];
  simulation.listen({
    ...listener,
    event(event) {
      if (
        interrupted === undefined &&
        event.kind === "interrupt-entry" &&
        state.ticksListed > 0 &&
        event.moment.step >= burst.step
      ) {
        interrupted = event.thread;
        const frames = runningThread(target).context?.frames ?? [];
        const inner =
          machine.program.sites[frames[frames.findLastIndex(({ site }) => site === 0) - 1]?.site ?? 0]?.function;
        const own = machine.program.sites[event.site]?.function.symbol.name;
        const within = inner?.isLibrary ? `, inside ${inner.symbol.name}` : "";
        lines.push(
          `${count(burst.count, "tick")} came while ${namer.thread(interrupted)} was in ${own}${namer.at(event.site)}${within}, with interrupts on`,
        );
      } else if (interrupted !== undefined && TOLD_EVENTS.includes(event.kind) && told++ < MOST_EVENTS) {
        lines.push(describeEvent(namer, event));
      }
      const isBack = event.kind === "interrupt-exit" && event.thread === interrupted && ++returns >= burst.count;
      if (isBack) lines.push(`${namer.thread(event.thread)} went on${namer.at(event.site)}`);
      return isBack || told > MOST_EVENTS;
    },
  });
  while (
    state.step < until &&
    !trials.isOver &&
    simulation.run({ step: Math.min(state.step + STRETCH, until) }) !== "asked"
  )
    yield;
  simulation.listen(listener);
}
