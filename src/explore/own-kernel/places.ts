/** The places of a run at which a tick could do harm. */

import type { Observer } from "../../machine/contract";
import type { Site, SiteId } from "../../machine/program";
import type { Work } from "../../run/pace";
import type { PlannedTick } from "../../target/config";
import { runningThread } from "../../target/lookup";
import { markSites } from "../../target/search";
import { STRETCH, type TrialCheckpoint, type Trials } from "./trial";

export interface TickPlace extends PlannedTick {
  /** A checkpoint from before it. */
  readonly from: TrialCheckpoint;
  /** The innermost line of the user's own code. */
  readonly site: SiteId;
  /** How often the run had been at this line before. */
  readonly visit: number;
  readonly area: "kernel" | "test" | "printing";
}

/** The visits to one line that are kept. Later ones are passed at full speed. */
const MOST_VISITS = 24;
const MOST_HALTS = 400;
const CHECKPOINT_STEPS = 30_000;
const MOST_CHECKPOINTS = 200;

/**
 * Follows the run to its end. A place is the moment before an access to shared memory, or the first step after
 * interrupts have come on: a tick anywhere else has the effect of one at the next place.
 */
export function* findPlaces(trials: Trials, places: TickPlace[], horizon = Infinity): Work<void> {
  const { target, simulation, injector } = trials;
  const { state, machine } = target;
  const { program } = machine;
  const isOfInterest = ({ kind, function: { isLibrary, symbol } }: Site): boolean =>
    (kind === "statement" || kind === "call") && (!isLibrary || symbol.name.startsWith("list_"));
  const visits = new Map<string, number>();
  const halts = new Map<string, number>();
  let [from, checkpoints] = [trials.save(), 0];
  let accesses = 0;
  let wasOn = false;
  const observer: Observer = { access: () => (accesses++, false), localWrite: () => undefined };

  machine.marks.set(markSites(program, isOfInterest));
  for (let turns = 1; !trials.isOver && state.step < horizon; turns++) {
    if (turns % 100 === 0) yield;
    machine.marksEnabled = true;
    if (simulation.run({ step: state.step + STRETCH }) !== "mark") continue;
    const { step } = state;
    const inner = target.frameBeforeStep(state)?.site ?? 0;
    const site = target.siteOf(runningThread(target));
    const [isOn, isPrinting] = [injector.canTick(), injector.isPrinting()];
    const line = `${inner} ${site} ${isPrinting}`;
    const halted = (halts.get(line) ?? 0) + 1;
    halts.set(line, halted);
    if (halted > MOST_HALTS && inner === site && (isOn || halted > 50 * MOST_HALTS)) machine.marks[inner] = 0;
    const visit = visits.get(line) ?? 0;
    const isWanted = isOn && visit < MOST_VISITS;
    const before = from;
    if (isWanted && step - from.snapshot.state.step > CHECKPOINT_STEPS && checkpoints++ < MOST_CHECKPOINTS)
      from = trials.save();
    accesses = 0;
    target.observer = isWanted ? observer : undefined;
    simulation.run({ step: step + 1 }, true);
    target.observer = undefined;
    if (isWanted && (accesses > 0 || !wasOn)) {
      visits.set(line, visit + 1);
      const own = program.sites[site];
      const area = isPrinting ? "printing" : own && injector.isKernelSite(own) ? "kernel" : "test";
      // A tick before the first access is one before the step.
      for (let access = 0; access <= accesses; access += access === 0 ? 2 : 1) {
        places.push({ step, access, from: from.snapshot.state.step < step ? from : before, site, visit, area });
      }
    }
    wasOn = isOn;
  }
  machine.marksEnabled = false;
}
