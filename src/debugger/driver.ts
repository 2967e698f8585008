import type { Pace, Work } from "../run/pace";
import type { Move } from "./moves";
import type { Hit } from "./stops";

export interface DriverListener {
  arrived(hits: Hit[]): void;
  /** About every 10 ms of a long move. */
  betweenTurns(): void;
  failed(error: unknown): void;
}

/** Carries out one move at a time, in turns, so that requests get through while it is under way. */
export class Driver {
  private current: { readonly move: Move; work: Work<Hit[]> } | undefined;

  constructor(
    private readonly pace: Pace,
    private readonly listener: DriverListener,
  ) {}

  get isMoving(): boolean {
    return this.current !== undefined;
  }

  start(move: Move): void {
    this.cancel();
    this.current = { move, work: move() };
    this.drive().catch((error: unknown) => {
      this.current = undefined;
      this.listener.failed(error);
    });
  }

  /** Leaves the run at the last moment that the move has dealt with. */
  cancel(): void {
    this.current?.work.return([]);
    this.current = undefined;
  }

  /** Does something while the run stands still. A move that is under way then goes on, and takes note of it. */
  meanwhile<Result>(action: () => Result): Result {
    const { current } = this;
    current?.work.return([]);
    try {
      return action();
    } finally {
      if (current) current.work = current.move();
    }
  }

  private async drive(): Promise<void> {
    const { current, pace, listener } = this;
    await pace.nextTurn();
    while (current && this.current === current) {
      const progress = current.work.next();
      if (progress.done) {
        this.current = undefined;
        return listener.arrived(progress.value);
      }
      if (!pace.isTurnOver()) continue;
      listener.betweenTurns();
      await pace.nextTurn();
    }
  }
}
