/** Where a step ends. A step stays in its thread, goes by lines, and skips the library's code. */

import { endPhrase } from "../explain/reasons";
import type { Frame } from "../machine/contract";
import { NO_SITE, type CompiledFunction, type Site, type SiteId } from "../machine/program";
import type { Simulation } from "../run/simulation";
import { threadOf } from "../target/lookup";
import { HANDLER_NAMES, SIGNAL_NAMES } from "../target/signals";
import { findThread, type RunState } from "../target/state";
import type { Thread } from "../target/threads";
import { hitAtEvent } from "./breakpoints";
import { findSites } from "./locations";
import type { CodeFilter } from "./own-code";
import type { Hit, Trigger } from "./stops";

export type StepKind = "over" | "in" | "out";

function framesOf(state: RunState, tid: number): readonly Frame[] {
  return findThread(state, tid)?.context?.frames ?? [];
}

function functionsOf({ machine }: Simulation, frames: readonly Frame[]): Set<CompiledFunction | undefined> {
  return new Set(frames.map(({ site }) => machine.program.sites[site]?.function));
}

/** How many frames the thread has, up to its innermost one in the code that is stepped through. */
function userDepth({ machine, target }: Simulation, tid: number, isStepped: CodeFilter): number {
  const { sites } = machine.program;
  return framesOf(target.state, tid).findLastIndex(({ site }) => isStepped(sites[site])) + 1;
}

/** Whether the statement at `later` goes on with the line of the one at `earlier`, and is no new turn of a loop. */
export function continuesLine({ machine }: Simulation, earlier: SiteId, later: SiteId): boolean {
  const [first, second] = [machine.program.sites[earlier], machine.program.sites[later]];
  if (!first || !second || first.kind === "entry" || later <= earlier) return false;
  return first.function === second.function && first.place.line === second.place.line;
}

function stepHit({ namer }: Simulation, tid: number, site: SiteId, verb: string): Hit {
  return {
    reason: "step",
    tid,
    isAtStatement: true,
    describe: () => `${namer.thread(tid)} ${verb}${namer.at(site, "to")}`,
  };
}

export function stepTrigger(simulation: Simulation, tid: number, asked: StepKind, isStepped: CodeFilter): Trigger {
  const { state } = simulation.target;
  const { program } = simulation.machine;
  const depth = Math.max(1, userDepth(simulation, tid, isStepped));
  const frames = framesOf(state, tid).slice(0, depth);
  // A thread that has not run yet has no frame to stay in.
  const kind = frames.length === 0 && !findThread(state, tid)?.context ? "in" : asked;
  const interrupts = new Set(frames.filter(({ site }) => site === NO_SITE));
  const functions = functionsOf(simulation, kind === "out" ? frames.slice(0, -1) : frames);
  const isWanted = (site: Site): boolean =>
    (site.kind === "statement" || site.kind === "call") && (kind === "in" || functions.has(site.function));
  let last = frames.at(-1)?.site ?? NO_SITE;
  // A thread that was switched out before a statement has yet to take the step at which it is shown.
  let isWaitingAtLast = state.running !== tid || !simulation.target.frameBeforeStep(state);
  return {
    thread: tid,
    sites: new Set(findSites(program, isWanted, isStepped)),
    atSite({ site }) {
      const now = framesOf(state, tid);
      const deeper = now.length - depth;
      // A step never falls into an interrupt that has come since it began.
      if (
        now.some((frame) => frame.site === NO_SITE && !interrupts.has(frame) && simulation.target.interruptAt?.(frame))
      )
        return undefined;
      if (deeper >= 0 && (kind === "out" || program.sites[site]?.kind !== "statement")) return undefined;
      if (deeper > 0 && kind === "over") return undefined;
      const staysOnLine = deeper === 0 && ((isWaitingAtLast && site === last) || continuesLine(simulation, last, site));
      if (!staysOnLine) return stepHit(simulation, tid, site, "stepped");
      [last, isWaitingAtLast] = [site, false];
      return undefined;
    },
    events: ["thread-ended"],
    atEvent: (event) => (event.thread === tid ? hitAtEvent(simulation, event) : undefined),
  };
}

/** What a step back looks for. */
export class EarlierStatement {
  /** It fires at each statement of the thread that is no deeper than where it stands now, and at its creation. */
  readonly trigger: Trigger;
  private readonly depth: number;

  constructor(
    private readonly simulation: Simulation,
    private readonly tid: number,
    isStepped: CodeFilter,
  ) {
    const { state } = simulation.target;
    const depth = (this.depth = Math.max(1, userDepth(simulation, tid, isStepped)));
    const functions = functionsOf(simulation, framesOf(state, tid).slice(0, depth));
    // A thread whose function has returned has no frame to tell which function that was.
    const isWanted = (site: Site): boolean =>
      site.kind === "statement" && (functions.size === 0 || functions.has(site.function));
    this.trigger = {
      thread: tid,
      sites: new Set(findSites(simulation.machine.program, isWanted, isStepped)),
      atSite: ({ site }) =>
        framesOf(state, tid).length <= depth ? stepHit(simulation, tid, site, "stepped back") : undefined,
      events: ["thread-created"],
      atEvent: (event) =>
        event.kind === "thread-created" && event.child === tid ? hitAtEvent(simulation, event) : undefined,
    };
  }

  /** Whether some other statement comes before this one on its line. */
  couldContinueLine(site: SiteId): boolean {
    return [...(this.trigger.sites ?? [])].some((other) => continuesLine(this.simulation, other, site));
  }

  /**
   * False if the trigger cannot fire after `from` and up to `to`. The machine replaces a frame whenever it runs it, so a
   * frame that is the same object at both ends has taken no step in between.
   */
  mayLieBetween(from: RunState, to: RunState): boolean {
    const [before, after] = [framesOf(from, this.tid), framesOf(to, this.tid)];
    const level = Math.min(before.length, this.depth) - 1;
    if (level < 0 || before[level] !== after[level]) return true;
    return to.running === this.tid && this.simulation.target.frameBeforeStep(to) === after[level];
  }
}

/** Call this before a handler runs. Afterwards, the function that it returns says what the handler changed. */
export function watchHandler({ target, namer }: Simulation, tid: number, signal: number): () => string {
  const factsOf = ({ pcb, pending }: Thread): Record<string, string | number> => ({
    status: pcb.status,
    children_dead: pcb.childrenDead ?? "unknown",
    pending: `{${pending.map((other) => SIGNAL_NAMES[other.signal]).join(", ")}}`,
  });
  const before = factsOf(threadOf(target, tid));
  return () => {
    const thread = threadOf(target, tid);
    const ran = `${HANDLER_NAMES[signal]} ran`;
    if (thread.end) return `${ran}: ${namer.thread(tid)} ${endPhrase(namer, thread.end)}`;
    const changed = Object.entries(factsOf(thread)).filter(([name, value]) => value !== before[name]);
    const changes = changed.map(([name, value]) => `${name} went from ${before[name]} to ${value}`);
    return `${ran} in ${namer.thread(tid)}: ${changes.join(", ")}`;
  };
}
