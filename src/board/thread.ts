import type { Context } from "../machine/contract";
import type { PendingSignal, Stamp, Status, Thread, ThreadEnd, ThreadFacts, Wait } from "../target/threads";
import type { Call } from "./monitor/calls";
import type { KernelStructs } from "./structs";

/** What the board knows of one of the kernel's threads. Each field but `stack` and `cells` is replaced, never changed. */
export class BoardThread implements Thread, ThreadFacts {
  /** It outlives the thread's end until its page is freed, because a faulty kernel may still switch to it. */
  stack: Context | undefined = undefined;
  /** What the last switch away from it saved. None before its first run. */
  savedStackPointer: number | undefined = undefined;
  /** A switch, a halt or an interrupt has cut its last step short. */
  isMidStep = false;
  /** The innermost watched call that it is in. */
  call: Call | undefined = undefined;
  /** How many of those calls stop the clock. */
  clockHolds = 0;
  wait: Wait | undefined = undefined;
  /** It has blocked, and nothing has been seen to wake it. */
  isBlocked = false;
  /** A signal's handler is running on its stack. */
  isDelivering = false;
  end: ThreadEnd | undefined = undefined;
  /** The addresses of the locks that it has taken and not released. */
  locks: readonly number[] = [];
  /** As `thread_get_priority` last gave it, or would have. */
  priority: number | undefined = undefined;
  /** As it was given to `thread_create` or `thread_set_priority`. */
  basePriority: number | undefined = undefined;
  pending: readonly PendingSignal[] = [];
  mask: number | undefined = undefined;
  ignored: number | undefined = undefined;
  lifetime: number | undefined = undefined;
  /** How it will be said to have ended, once the handler of a fatal signal has run for it. */
  fatalSignal: ThreadEnd | undefined = undefined;
  interruptsOff: Stamp | undefined = undefined;
  /** The values of the board's thread cells. */
  cells: unknown[] = [];

  readonly #structs: KernelStructs;

  constructor(
    structs: KernelStructs,
    readonly address: number,
    public tid: number,
    public name: string,
    readonly created: Stamp,
  ) {
    this.#structs = structs;
  }

  get pcb(): ThreadFacts {
    return this;
  }

  get status(): Status {
    return this.#structs.statusOf(this.address);
  }

  get context(): Context | undefined {
    return this.end ? undefined : this.stack;
  }

  copy(): BoardThread {
    const copy = Object.assign(new BoardThread(this.#structs, this.address, this.tid, this.name, this.created), this);
    copy.stack = this.stack && { ...this.stack, frames: [...this.stack.frames] };
    copy.cells = [...this.cells];
    return copy;
  }
}
