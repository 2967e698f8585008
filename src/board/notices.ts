/** What the board tells those who watch the kernel, beyond its calls. Unlike events, these come in every run. */

import type { SiteId } from "../machine/program";
import type { PriorityCause } from "../target/events";
import type { FailureKind, ReadyReport } from "../target/faults";
import type { Call } from "./monitor/calls";
import type { BoardThread } from "./thread";

/** A list of functions that are all called when something happens. */
export class Notice<Details extends unknown[]> {
  private readonly listeners: ((...details: Details) => void)[] = [];

  listen(listener: (...details: Details) => void): void {
    this.listeners.push(listener);
  }

  post(...details: Details): void {
    for (const listener of this.listeners) listener(...details);
  }
}

export class Notices {
  readonly threadCreated = new Notice<[child: BoardThread, parent: BoardThread]>();
  readonly threadEnded = new Notice<[thread: BoardThread]>();
  /** The running thread has begun the wait in its `wait`. */
  readonly waiting = new Notice<[thread: BoardThread]>();
  /** A blocked thread is being made ready, or has been. */
  readonly woken = new Notice<[thread: BoardThread]>();
  /** Before and after a switch, with complete frames. */
  readonly switching = new Notice<[from: BoardThread, to: BoardThread]>();
  readonly switched = new Notice<[from: BoardThread, to: BoardThread]>();
  /** The running thread has come back from its outermost watched call, or from an interrupt. */
  readonly returned = new Notice<[call: Call]>();
  /** `priority` has just been read anew for the thread. `site` is the line of the kernel at which that was done. */
  readonly priorityRead = new Notice<[thread: BoardThread, cause: PriorityCause, site: SiteId]>();
  /** The kernel has counted a tick, and the rest of the timer's handler is about to run. */
  readonly tick = new Notice<[]>();
  /** The timer's handler has done its work. The thread may still yield before it returns from the interrupt. */
  readonly tickHandled = new Notice<[]>();
  /** The idle thread is about to wait for an interrupt. */
  readonly idle = new Notice<[]>();
  /** The processor has raised an exception at this line. */
  readonly faulted = new Notice<[site: SiteId]>();
  /** A panic, fault or hang is about to end the run. Listeners may reword its report. */
  readonly failing = new Notice<[failure: Failure]>();
}

export interface Failure {
  readonly kind: FailureKind;
  /** The tick at which it happened. Reporting a panic may take longer. */
  readonly tick: number;
  report: ReadyReport;
}
