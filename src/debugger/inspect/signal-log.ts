import { describePastSwitch } from "../../explain/events";
import type { Journal } from "../../run/journal";
import type { Namer } from "../../run/namer";
import type { EventOf, KernelEvent } from "../../target/events";
import { compareMoments, type Moment } from "../../target/moment";
import { EventWindow } from "./event-window";
import { lineOf } from "./reading";
import type { SchedulerState, SignalHistory } from "./state-body";
import { tellLives, type SignalEvent } from "./signal-lives";

/** Of signal events, and again of switches, this many from the start of a run are kept, and as many of the latest. */
export const EVENTS_KEPT = 40_000;

/** What the kernel's state does not hold: what became of each signal, and why the last switch happened. */
export class SignalLog implements Journal {
  private readonly signals = new EventWindow<SignalEvent>(EVENTS_KEPT, EVENTS_KEPT);
  private readonly switches = new EventWindow<EventOf<"switch">>(EVENTS_KEPT, EVENTS_KEPT);

  constructor(private readonly namer: Namer) {}

  record(event: KernelEvent): void {
    switch (event.kind) {
      case "switch":
        return this.switches.add(event);
      case "signal-sent":
      case "signal-refused":
      case "signal-dropped":
      case "signal-delivery":
      case "mask":
        return this.signals.add(event);
      default:
        return;
    }
  }

  forgetAfter(moment: Moment): void {
    this.signals.forgetAfter(moment);
    this.switches.forgetAfter(moment);
  }

  /** As of the moment at which the kernel stands. */
  history(): SignalHistory {
    const { state } = this.namer.target;
    const { lives, isComplete } = tellLives(this.namer, this.signals.before(state));
    return { lives, isComplete: isComplete && this.signals.isCompleteAt(state) };
  }

  /** The thread to which the kernel is about to switch, if it stands just before a switch. */
  comingThread(): number | undefined {
    const { state } = this.namer.target;
    const [event] = this.switches.before(state);
    return event && compareMoments(event.moment, state) === 0 && event.from === state.running ? event.to : undefined;
  }

  /** The switch that is about to happen, or else the last one before the moment at which the kernel stands. */
  lastSwitch(): SchedulerState["lastSwitch"] {
    const { namer } = this;
    const [event] = this.switches.before(namer.target.state);
    return event && { text: describePastSwitch(namer, event), at: lineOf(namer, event.site), tick: event.tick };
  }
}
