/** What each event means in the life of one signal. The Signals view and `compare` both go by this. */

import type { EventOf } from "./events";
import { inSet, type Signal } from "./signals";

/** An event that carries the `id` of a signal. */
export type LifeEvent = EventOf<"signal-sent" | "signal-dropped" | "signal-delivery">;

export type Fate = "pending" | "delivered" | "ignored" | "receiver-ended";

/** A send that merges with a pending signal belongs to the life of that one. */
export function beginsLife(event: LifeEvent): boolean {
  return event.kind === "signal-sent" && event.outcome !== "merged";
}

export function fateAfter(event: LifeEvent): Fate {
  if (event.kind === "signal-delivery") return "delivered";
  if (event.kind === "signal-dropped") return event.reason;
  return event.outcome === "ignored" ? "ignored" : "pending";
}

/** Whether a change of its receiver's mask masks or unmasks a pending signal. */
export function changesMaskOf({ old, mask }: EventOf<"mask">, signal: Signal): boolean {
  return inSet(old ^ mask, signal);
}
