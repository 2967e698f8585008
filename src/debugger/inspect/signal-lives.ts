/** Each signal's life, put together from its events and, while it is pending, from the kernel's state. */

import { describeEvent } from "../../explain/events";
import { pendingReason } from "../../explain/reasons";
import type { Namer } from "../../run/namer";
import type { EventOf } from "../../target/events";
import { compareMoments } from "../../target/moment";
import { beginsLife, changesMaskOf, fateAfter } from "../../target/signal-life";
import { inSet, isSignal, signalName, type Signal } from "../../target/signals";
import { isBeingDelivered } from "../../target/state";
import type { PendingSignal, Thread } from "../../target/threads";
import { lineOf } from "./reading";
import type { SignalHistory, SignalLife } from "./state-body";

export type SignalEvent = EventOf<"signal-sent" | "signal-refused" | "signal-dropped" | "signal-delivery" | "mask">;
type OwnEvent = Exclude<SignalEvent, { kind: "mask" }>;

/** How many signals are told besides those that are pending. */
export const MOST_PAST_SIGNALS = 200;
const MOST_STEPS = 8;

/** A life's events, newest first, and how many more there were. */
interface LifeEvents {
  readonly events: SignalEvent[];
  leftOut: number;
}

/** The events come newest first, and are read only as far back as is needed. */
export function tellLives(namer: Namer, events: Iterable<SignalEvent>): SignalHistory {
  const collector = new LifeCollector();
  const pending = namer.target.state.threads
    .flatMap((receiver) => receiver.pending.map((signal) => ({ receiver, signal })))
    .sort((a, b) => b.signal.id - a.signal.id)
    .map(({ receiver, signal }) => ({ receiver, signal, life: collector.follow(receiver.tid, signal) }));
  const past: { last: OwnEvent; life: LifeEvents }[] = [];
  let isComplete = true;
  for (const event of events) {
    if (collector.take(event) || event.kind === "mask" || isUndone(namer, event)) continue;
    if (past.length < MOST_PAST_SIGNALS) {
      past.push({ last: event, life: collector.endingIn(event) });
    } else {
      isComplete = false;
      if (collector.areWhole) break;
    }
  }
  const lives = [
    ...pending.map(({ receiver, signal, life }) => pendingLife(namer, receiver, signal, life)),
    ...past.map(({ last, life }) => pastLife(namer, last, life)),
  ];
  return { lives, isComplete };
}

/** A signal that the user sent at this very moment, seen from just before they did. */
function isUndone({ target }: Namer, event: OwnEvent): boolean {
  return "id" in event && event.id > target.state.signalsRaised;
}

/** Gathers lives from their ends to their starts. */
class LifeCollector {
  /** By receiver: the lives whose first send is still to be found. */
  private readonly open = new Map<number, { id: number; signal: Signal; life: LifeEvents }[]>();

  get areWhole(): boolean {
    return this.open.size === 0;
  }

  follow(receiver: number, { id, signal }: { id: number; signal: Signal }): LifeEvents {
    const life: LifeEvents = { events: [], leftOut: 0 };
    this.open.set(receiver, [...(this.open.get(receiver) ?? []), { id, signal, life }]);
    return life;
  }

  endingIn(event: OwnEvent): LifeEvents {
    if (event.kind === "signal-refused") return { events: [event], leftOut: 0 };
    const life = this.follow(event.to, event);
    this.take(event);
    return life;
  }

  /** False if the event belongs to no life that is followed. */
  take(event: SignalEvent): boolean {
    if (event.kind === "signal-refused") return false;
    const receiver = event.kind === "mask" ? event.thread : event.to;
    const lives = this.open.get(receiver) ?? [];
    const touched = lives.filter(({ id, signal }) =>
      event.kind === "mask" ? changesMaskOf(event, signal) : id === event.id,
    );
    const isFirst = event.kind !== "mask" && beginsLife(event);
    for (const { life } of touched) {
      if (isFirst || life.events.length < MOST_STEPS - 1) life.events.push(event);
      else life.leftOut++;
    }
    if (isFirst) {
      const rest = lives.filter(({ id }) => id !== event.id);
      if (rest.length > 0) this.open.set(receiver, rest);
      else this.open.delete(receiver);
    }
    return touched.length > 0;
  }
}

function pendingLife(namer: Namer, receiver: Thread, pending: PendingSignal, life: LifeEvents): SignalLife {
  const isDelivering = isBeingDelivered(namer.target.state, pending);
  return {
    key: String(pending.id),
    signal: signalName(pending.signal),
    from: namer.thread(pending.sent.tid),
    to: namer.thread(receiver.tid),
    fate: isDelivering ? "delivering" : inSet(receiver.pcb.mask ?? 0, pending.signal) ? "masked" : "pending",
    reason: pendingReason(namer, receiver, pending),
    at: lineOf(namer, pending.sent.site),
    ...stepsOf(namer, pending.signal, beforeDelivery(life)),
  };
}

function pastLife(namer: Namer, last: OwnEvent, life: LifeEvents): SignalLife {
  const isRefused = last.kind === "signal-refused";
  const isNow = compareMoments(last.moment, namer.target.state) === 0;
  const sent = life.events.find(({ kind }) => kind === "signal-sent") ?? last;
  return {
    key: isRefused ? `refused at step ${last.moment.step}` : String(last.id),
    signal: signalName(last.signal),
    from: namer.thread(last.from),
    to: isRefused && last.reason === "unknown-target" ? `tid ${last.to}` : namer.thread(last.to),
    fate: isRefused ? "refused" : fateAfter(last) === "delivered" ? (isNow ? "delivering" : "delivered") : "dropped",
    reason: describeEvent(namer, last),
    at: lineOf(namer, sent.site),
    ...stepsOf(namer, last.signal, isNow ? beforeDelivery(life) : life),
  };
}

/** The event of a delivery comes before the handler has run, when the signal cannot be called delivered yet. */
function beforeDelivery({ events, leftOut }: LifeEvents): LifeEvents {
  return { events: events.filter(({ kind }) => kind !== "signal-delivery"), leftOut };
}

function stepsOf(
  namer: Namer,
  signal: number,
  { events, leftOut }: LifeEvents,
): Pick<SignalLife, "steps" | "stepsLeftOut"> {
  const steps = events.toReversed().map((event) => ({
    tick: event.tick,
    summary: summarise(namer, signal, event),
    text: describeEvent(namer, event),
    at: lineOf(namer, event.site),
  }));
  return { steps, stepsLeftOut: leftOut };
}

function summarise(namer: Namer, signal: number, event: SignalEvent): string {
  const at = namer.at(event.site);
  switch (event.kind) {
    case "signal-sent":
      return `${event.outcome === "merged" ? "merged" : "sent"}${at || ` by ${namer.thread(event.from)}`}`;
    case "mask":
      return `${isSignal(signal) && inSet(event.mask, signal) ? "masked" : "unmasked"}${at}`;
    case "signal-refused":
      return `refused${at}`;
    case "signal-dropped":
      return "dropped";
    case "signal-delivery":
      return "delivered";
  }
}
