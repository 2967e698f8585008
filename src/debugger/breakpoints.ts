/** Turns what the user asks for into triggers. */

import type { Place } from "../c/source";
import type { Expression } from "../c/tree";
import { InputError } from "../common/errors";
import { describeEvent } from "../explain/events";
import { NO_SITE, type SiteId } from "../machine/program";
import type { Simulation } from "../run/simulation";
import type { KernelEvent } from "../target/events";
import { compareMoments, type Moment } from "../target/moment";
import { HANDLER_NAMES } from "../target/signals";
import { KERNEL_TID } from "../target/threads";
import { formatMessage, parseCondition, parseMessage, type Message } from "./conditions";
import { holds, type EvaluationContext } from "./evaluate";
import { FILTERS, variablesAt, type FilterName } from "./filters";
import { BEFORE_START, HitCount } from "./hit-count";
import { sitesAtLine, sitesOfFunction, type PathTest } from "./locations";
import { namesAt } from "./names";
import type { Hit, Trigger } from "./stops";
import { sitesToWatch, type Watch } from "./watchpoints";

export type BreakpointTarget =
  | { readonly kind: "line"; readonly isPath: PathTest; readonly line: number; readonly column?: number }
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "filter"; readonly name: FilterName }
  /** The condition is evaluated where the watch was asked for. */
  | { readonly kind: "data"; readonly watch: Watch; readonly context: EvaluationContext };

export interface BreakpointRequest {
  readonly target: BreakpointTarget;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** The condition and the message, as they read at one site. */
interface Parsed {
  readonly condition: Expression | undefined;
  readonly message: Message | undefined;
}

export class Breakpoint {
  readonly trigger: Trigger;
  readonly hitCount: HitCount | undefined;
  /** Where a line's or a function's breakpoint has come to lie. */
  place: Place | undefined;
  /** A logpoint is silent up to here, so that a replay does not print its message twice. */
  private logged = BEFORE_START;

  /** Hits are counted after `origin`. Throws an `InputError` with the reason if the breakpoint cannot be set. */
  constructor(
    private readonly simulation: Simulation,
    readonly id: number,
    private readonly request: BreakpointRequest,
    origin: Moment,
  ) {
    this.hitCount = request.hitCondition?.trim() ? new HitCount(request.hitCondition, origin) : undefined;
    this.trigger = this.createTrigger(request.target);
  }

  get isLogpoint(): boolean {
    return Boolean(this.request.logMessage);
  }

  /** The user has changed the run at this moment, so what came after it may now go otherwise. */
  forgetAfter(moment: Moment): void {
    const { hitCount } = this;
    if (compareMoments(this.logged, moment) > 0) this.logged = moment;
    if (!hitCount || compareMoments(hitCount.covered, moment) <= 0) return;
    hitCount.restartFrom(compareMoments(hitCount.origin, moment) > 0 ? BEFORE_START : hitCount.origin);
  }

  private createTrigger(target: BreakpointTarget): Trigger {
    const { program } = this.simulation.machine;
    switch (target.kind) {
      case "line":
        return this.atSites(sitesAtLine(program, target.isPath, target.line, target.column), "line");
      case "function": {
        const signal = HANDLER_NAMES.findIndex((name) => name === target.name);
        const isInC = program.functions.some(({ symbol }) => symbol.name === target.name);
        return signal < 0 || (isInC && this.simulation.target.config.kernel !== "reference")
          ? this.atSites(sitesOfFunction(this.simulation, target.name), "function")
          : this.atHandler(signal);
      }
      case "filter":
        return this.atFilter(target.name);
      case "data":
        return this.atWatch(target.watch, target.context);
    }
  }

  private atSites(ids: readonly SiteId[], reason: "line" | "function"): Trigger {
    const { target, machine, namer } = this.simulation;
    const { sites } = machine.program;
    const parsed = new Map(ids.map((id) => [id, this.parseAt(id)]));
    const first = sites[ids[0] ?? NO_SITE];
    if (first?.kind === "statement") this.place = first.place;
    return {
      sites: new Set(ids),
      atSite: (frame) => {
        const tid = target.state.running;
        const site = sites[frame.site];
        const callee = site?.callee;
        const action = (): string =>
          reason === "line"
            ? "reached the breakpoint"
            : callee
              ? `calls ${callee}`
              : `entered ${site?.function.symbol.name}`;
        const describe = (): string => `${namer.thread(tid)} ${action()}${namer.at(frame.site)}`;
        return this.filterHit(
          { reason, tid, describe, isEnteringCall: !!callee, isAtStatement: true },
          parsed.get(frame.site),
          {
            tid,
            frame,
          },
        );
      },
    };
  }

  private atHandler(signal: number): Trigger {
    const parsed = this.parseAt(NO_SITE, ["sender", ...FILTERS.signalDelivery.variables]);
    return {
      events: FILTERS.signalDelivery.events,
      atEvent: (event) =>
        "signal" in event && event.signal === signal
          ? this.filterEvent(event, parsed, { reason: "function" })
          : undefined,
    };
  }

  private atFilter(name: FilterName): Trigger {
    const { events, variables, label } = FILTERS[name];
    const parsed = this.parseAt(NO_SITE, variables);
    return { events, atEvent: (event) => this.filterEvent(event, parsed, { reason: "filter", title: label }) };
  }

  private atWatch(watch: Watch, context: EvaluationContext): Trigger {
    const parsed = this.parseAt(context.frame?.site ?? NO_SITE);
    return {
      watch,
      sites: sitesToWatch(this.simulation, watch),
      atAccess: (access) =>
        this.filterHit({ reason: "data", isNews: true, ...access }, parsed, { ...context, tid: access.tid }),
    };
  }

  private parseAt(site: SiteId, given?: readonly string[]): Parsed {
    const { condition, logMessage } = this.request;
    const { program } = this.simulation.machine;
    const names = namesAt(this.simulation.setup, program.sites[site], given);
    return {
      condition: condition?.trim() ? parseCondition(condition, names) : undefined,
      message: logMessage ? parseMessage(logMessage, names) : undefined,
    };
  }

  private filterEvent(event: KernelEvent, parsed: Parsed, kind: Pick<Hit, "reason" | "title">): Hit | undefined {
    const tid = event.thread === KERNEL_TID ? this.simulation.target.state.running : event.thread;
    return this.filterHit({ ...hitAtEvent(this.simulation, event), ...kind }, parsed, {
      tid,
      given: variablesAt(event),
    });
  }

  /** Applies the condition, the hit count and the log message. A condition that cannot be evaluated stops the run, so that the user hears of it. */
  private filterHit(hit: Hit, parsed: Parsed | undefined, context: EvaluationContext): Hit | undefined {
    const { simulation, id: breakpointId } = this;
    try {
      if (parsed?.condition && !holds(simulation, parsed.condition, context)) return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const describe = (): string => `${hit.describe()}, but the condition has no value: ${error.message}`;
      return { ...hit, breakpointId, isNews: true, describe };
    }
    if (this.hitCount && !this.hitCount.accepts(simulation.moment)) return undefined;
    const message = parsed?.message;
    if (!message) return { ...hit, breakpointId };
    if (compareMoments(simulation.moment, this.logged) <= 0) return undefined;
    const log = (): string => {
      this.logged = simulation.moment;
      return formatMessage(simulation, message, context);
    };
    return { ...hit, log };
  }
}

/** A stop at an event shows the thread that the event is about. A warning is not printed again: it has its own report. */
export function hitAtEvent({ namer }: Simulation, event: KernelEvent): Hit {
  const isAboutTarget =
    (event.kind === "switch" || event.thread === KERNEL_TID) && "to" in event && event.to !== namer.target.idleTid;
  // A handler that is written in C stops on the stack that holds it, which need not be the receiver's.
  const { running, dispatch } = namer.target.state;
  const isInHandler = event.kind === "signal-delivery" && !dispatch;
  const tid = isInHandler ? running : isAboutTarget ? event.to : event.thread;
  return { reason: "step", tid, isNews: event.kind !== "warning", describe: () => describeEvent(namer, event) };
}
