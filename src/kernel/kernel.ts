import type { CType } from "../c/types";
import type { Machine, Memory, Observer } from "../machine/contract";
import { NO_SITE, type SiteId } from "../machine/program";
import type { EventHeader, EventBody, Listener } from "../target/events";
import type { Ending, Warning } from "../target/faults";
import { pintosType } from "../target/structs";
import { KERNEL_TID, type Stamp } from "../target/threads";
import { MAIN_TID, MAX_OUTPUT, PRI_MAX, type KernelConfig } from "./config";
import { initList, listSize } from "./list";
import { PCB_LAYOUTS, type PcbLayout } from "./pcb";
import type { KernelState, Thread } from "./state";

/** What every part of the kernel shares: the machine, the state, and the way out for events and output. */
export class Kernel {
  readonly memory: Memory;
  /** One list for each priority. Round-robin uses only the first. */
  readonly readyQueues: number;
  /** Every live thread, by `allelem`. */
  readonly allList: number;
  readonly layout: PcbLayout;
  /** `struct thread`, if the program knows it. */
  readonly pcbType: CType | undefined;
  readonly state: KernelState = firstState();
  /** Sees the program's loads and stores. Set this, not the machine's own: the timer counts accesses too. */
  observer: Observer | undefined = undefined;
  /** The machine is running, so the running thread's frames are not complete. */
  inCall = false;
  /** The tick at which the run ends. */
  maxTicks: number;
  /** Events wait here until the machine stands still and their moment is known. */
  private unannounced: (EventBody & Omit<EventHeader, "moment">)[] = [];

  constructor(
    readonly machine: Machine,
    readonly config: KernelConfig,
    public listener: Listener,
  ) {
    this.memory = machine.memory;
    this.pcbType = pintosType(machine.program, "thread");
    this.maxTicks = config.maxTicks;
    this.layout = PCB_LAYOUTS[machine.program.model.name];
    const size = listSize(this.memory);
    this.readyQueues = machine.heap.allocatePages(1, { tid: KERNEL_TID, site: NO_SITE });
    this.allList = this.readyQueues + (PRI_MAX + 1) * size;
    for (let list = this.readyQueues; list <= this.allList; list += size) initList(this.memory, list);
    this.memory.protect(this.allList, size, "read-only");
  }

  get running(): Thread {
    return this.thread(this.state.running);
  }

  /** The thread, live or dead, of a tid that has been given out. */
  thread(tid: number): Thread {
    const thread = this.state.threads[tid - 1];
    if (!thread) throw new RangeError(`no thread has tid ${tid}`);
    return thread;
  }

  findThread(tid: number): Thread | undefined {
    return tid > 0 ? this.state.threads[tid - 1] : undefined;
  }

  /** Where a thread stands in the user's code. */
  siteOf(thread: Thread): SiteId {
    if (this.inCall && thread.tid === this.state.running) return this.machine.callSite;
    const { sites } = this.machine.program;
    const frame = thread.context?.frames.findLast(({ site }) => sites[site]?.function.isLibrary === false);
    return frame?.site ?? thread.end?.site ?? NO_SITE;
  }

  /** Records that a thread, or the kernel, does something now. */
  stamp(by: Thread | undefined): Stamp {
    return { tid: by?.tid ?? KERNEL_TID, site: by ? this.siteOf(by) : NO_SITE, tick: this.state.tick };
  }

  /** Callers on a hot path ask this first, and so spare making an event that nobody reads. */
  get watched(): boolean {
    return this.listener.event !== undefined;
  }

  emit(by: Thread | undefined, body: EventBody): void {
    if (this.watched) this.queue(by, body);
  }

  /** A warning that names a site happens there: in the middle of a step, `siteOf` knows only the last call. */
  warn(by: Thread, warning: Warning): void {
    if (!this.watched && !this.listener.warning) return;
    this.queue(by, { kind: "warning", warning }, "site" in warning ? warning.site : undefined);
  }

  /** Writes to the console. The text has one character for each byte. */
  print(text: string, by: Thread | undefined = this.running): void {
    const offset = this.state.outputLength;
    if (offset + text.length > MAX_OUTPUT) return this.end({ kind: "output-limit" });
    this.state.outputLength += text.length;
    this.listener.print?.(text);
    this.emit(by, { kind: "output", text, offset });
  }

  end(ending: Ending): void {
    if (this.state.ending) return;
    this.state.ending = ending;
    this.machine.interrupted = true;
    this.emit(ending.kind === "fault" ? this.thread(ending.tid) : this.running, { kind: "end", ending });
  }

  /** Hands the waiting events to the listener. True if it asks to stop. */
  announce(): boolean {
    if (this.unannounced.length === 0) return false;
    const moment = { step: this.state.step, point: this.state.point };
    const waiting = this.unannounced;
    this.unannounced = [];
    let stop = false;
    for (const body of waiting) {
      const event = Object.assign(body, { moment });
      if (event.kind === "warning") this.listener.warning?.(event);
      if (this.listener.event?.(event)) stop = true;
    }
    return stop;
  }

  /** The machine powers off after the entry function. */
  endEntry(value: number): void {
    if (this.config.isTest) this.print(`(${this.config.testName}) end\n`);
    this.end({ kind: "returned", value });
  }

  private queue(by: Thread | undefined, body: EventBody, at?: SiteId): void {
    const { tid, site, tick } = this.stamp(by);
    this.unannounced.push(Object.assign(body, { thread: tid, site: at ?? site, tick }));
    this.machine.interrupted = true;
  }
}

function firstState(): KernelState {
  return {
    step: 0,
    point: 0,
    next: "step",
    dispatch: undefined,
    ending: undefined,
    tick: 0,
    sliceTicks: 0,
    idleTicks: 0,
    tickHeld: false,
    lostTicks: 0,
    nextTick: { step: 0, access: 0 },
    ticksListed: 0,
    accesses: 0,
    running: MAIN_TID,
    threads: [],
    liveCount: 0,
    readyCount: 0,
    topQueue: 0,
    sleepers: [],
    lifetimeQueue: [],
    unblocks: [],
    loadAverage: 0,
    charged: [],
    objects: new Map(),
    signalsRaised: 0,
    outputLength: 0,
    hasIgnoredPriority: false,
    entryResult: undefined,
  };
}
