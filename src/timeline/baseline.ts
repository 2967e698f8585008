import type { Target } from "../target/target";
import type { Thread } from "../target/threads";
import { KIND, STATE, WAIT_STATES, type EventRow } from "./rows";
import { ThreadStates } from "./states";
import type { LivingThread } from "./update";

/** How the threads stand after the rows that have been dropped. */
export class Baseline {
  private readonly states = new ThreadStates();
  /** By tid. `mask` is right for the pending signals, which is all that is drawn of it. */
  private readonly signals = new Map<number, { pending: readonly number[]; mask: number }>();

  /** It starts from the present state of this kernel or, without one, from no threads. */
  constructor(target?: Target) {
    for (const thread of target?.state.threads.filter(({ end }) => !end) ?? []) {
      this.states.set(thread.tid, stateOf(thread, thread.tid === target?.idleTid));
      this.signals.set(thread.tid, { pending: thread.pending.map(({ signal }) => signal), mask: thread.pcb.mask ?? 0 });
    }
  }

  get living(): LivingThread[] {
    return [...this.states.living].map(([tid, state]) => ({
      tid,
      state,
      pending: [],
      mask: 0,
      ...this.signals.get(tid),
    }));
  }

  follow(row: EventRow): void {
    this.states.follow(row);
    const { kind, lane, value } = row;
    if (kind === KIND.created) this.signals.set(lane, { pending: [], mask: 0 });
    if (kind === KIND.ended) this.signals.delete(lane);
    const signals = this.signals.get(lane);
    if (!signals) return;
    if (kind === KIND.mask) signals.mask = value;
    if (kind === KIND.sentMasked) signals.mask |= 1 << value;
    if (kind === KIND.sent || kind === KIND.sentMasked) signals.pending = [...signals.pending, value];
    if (kind === KIND.delivered || kind === KIND.dropped)
      signals.pending = signals.pending.filter((each) => each !== value);
  }
}

function stateOf({ pcb, wait }: Thread, isIdle: boolean): number {
  if (pcb.status === "running") return STATE.running;
  if (isIdle) return STATE.idleOffCpu;
  return wait && (pcb.status === "blocked" || wait.kind === "yielding-sleep") ? WAIT_STATES[wait.kind] : STATE.ready;
}
