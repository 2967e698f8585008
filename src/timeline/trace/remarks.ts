/** What a story adds to an event whose consequence surprises learners. D5 and D7 are warnings, and need no remark. */

import { pendingReason } from "../../explain/reasons";
import { referenceOf } from "../../explain/reference/rules";
import type { Namer } from "../../run/namer";
import type { KernelEvent } from "../../target/events";
import { threadOf } from "../../target/lookup";
import { SIG_UNBLOCK, inSet, isFatal } from "../../target/signals";
import type { PendingSignal, Thread } from "../../target/threads";

/** It looks at the state, so it must be asked when the event comes. */
export function remarksOn(namer: Namer, event: KernelEvent): string[] {
  const { target } = namer;
  if (!referenceOf(namer)) return [];
  switch (event.kind) {
    case "signal-sent": {
      const receiver = threadOf(target, event.to);
      const sent = receiver.pending.filter(({ id }) => id === event.id);
      return heldUp(namer, receiver, sent);
    }
    case "wait": {
      const thread = threadOf(target, event.thread);
      return heldUp(namer, thread, thread.pending);
    }
    case "signal-delivery": {
      const { wait } = threadOf(target, event.to);
      const name = namer.thread(event.to);
      if (event.effect === "wakes" && wait?.kind === "sleep") {
        return [`this cuts short the sleep of ${name}, which was to last until tick ${wait.until} (D6)`];
      }
      if (isFatal(event.signal) && wait?.kind === "yielding-sleep" && wait.until > event.tick) {
        return [`${name} sleeps by yielding and so is ready: the signal does not wait until tick ${wait.until} (D6)`];
      }
      return [];
    }
    default:
      return [];
  }
}

/** For each of these signals that waits only because its receiver is blocked. */
function heldUp(namer: Namer, receiver: Thread, signals: readonly PendingSignal[]): string[] {
  if (receiver.end || receiver.pcb.status !== "blocked") return [];
  return signals
    .filter(({ signal }) => signal !== SIG_UNBLOCK && !inSet(receiver.pcb.mask ?? 0, signal))
    .map((pending) => pendingReason(namer, receiver, pending).replace(/\.$/, " (D4)"));
}
