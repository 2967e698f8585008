import { KIND, STATE, type EventRow } from "./rows";

/** Follows each living thread's state from row to row. */
export class ThreadStates {
  readonly living = new Map<number, number>();
  /** The thread on the CPU, also between its blocking and the switch. */
  private running = 0;

  constructor(private readonly onChange?: (tid: number, state: number) => void) {}

  set(tid: number, state: number): void {
    if (state === STATE.running) this.running = tid;
    if (state === STATE.ended) this.living.delete(tid);
    else this.living.set(tid, state);
    this.onChange?.(tid, state);
  }

  follow({ kind, lane, other, value }: EventRow): void {
    switch (kind) {
      case KIND.created:
      case KIND.blocks:
        return this.set(lane, value);
      case KIND.ended:
        return this.set(lane, STATE.ended);
      case KIND.woken:
        // A thread that is woken in the dispatch in which it blocks may be picked again, and that is no switch.
        return this.set(lane, lane === this.running ? STATE.running : STATE.ready);
      case KIND.switch:
      case KIND.routineSwitch:
        if (this.living.get(other) === STATE.running) this.set(other, value);
        return this.set(lane, STATE.running);
    }
  }
}
