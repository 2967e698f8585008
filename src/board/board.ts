/** The core that all parts of the board share: its state, its threads, and the queue of events. */

import type { Place } from "../c/source";
import type { Machine, Observer } from "../machine/contract";
import { NO_SITE, type SiteId } from "../machine/program";
import type { PlannedTick } from "../target/config";
import type { EventBody, KernelEvent, Listener } from "../target/events";
import type { Ending, Warning } from "../target/faults";
import { findThread } from "../target/state";
import type { Stamp, SyncObject } from "../target/threads";
import type { KernelImage } from "./build/image";
import type { BoardConfig } from "./config";
import { pageOf } from "./layout";
import { CallMonitor, userSite } from "./monitor/calls";
import { Notices } from "./notices";
import { copyState, initialState, type BoardState, type Request } from "./state";
import { KernelStructs } from "./structs";
import { BoardThread } from "./thread";

/** How threads, objects and places are called in sentences. */
export interface Names {
  thread(tid: number): string;
  address(address: number): string;
  place(place: Place): string;
  /** ` at synch.c:31`, with its leading space. */
  at(site: SiteId, preposition?: string): string;
  object(object: SyncObject): string;
  nameAt(address: number, tag?: string): string;
}

/** A variable that goes back in time with the run. A value must not be changed once it is set. */
export interface Cell<Value> {
  get(): Value;
  set(value: Value): void;
}

/** The same, with a value for each thread. */
export interface ThreadCell<Value> {
  get(thread: BoardThread): Value;
  set(thread: BoardThread, value: Value): void;
}

const FIRST_TID = 1;

export abstract class Board {
  abstract readonly names: Names;
  readonly image: KernelImage;
  readonly structs: KernelStructs;
  readonly state: BoardState;
  readonly notices = new Notices();
  readonly monitor = new CallMonitor(this);
  observer: Observer | undefined = undefined;
  maxTicks: number;
  /** The ticks that come on top of the regular ones. */
  listedTicks: readonly PlannedTick[];
  running: BoardThread;
  /** The threads that have not ended, in order of creation. */
  live: BoardThread[] = [];
  /** While the machine runs: the number of the step before its first. */
  stepsFrom: number | undefined = undefined;
  /** Grows whenever a hook or a device is used. Code during which it stands still has changed nothing but memory. */
  activity = 0;
  /** Set while the board runs ahead to learn something, and will then go back. */
  isTrial = false;

  /** The threads whose pages are still theirs. */
  private readonly byPage = new Map<number, BoardThread>();
  private threadCells = 0;

  constructor(
    readonly machine: Machine,
    readonly config: BoardConfig,
    public listener: Listener,
  ) {
    this.image = config.image;
    this.maxTicks = config.maxTicks;
    this.listedTicks = config.ticks.kind === "listed" ? config.ticks.ticks : [];
    this.structs = new KernelStructs(machine);
    const created = { tid: 0, site: NO_SITE, tick: 0 };
    this.running = new BoardThread(this.structs, this.image.processor.firstStackPage, FIRST_TID, "main", created);
    this.state = initialState(this.running);
    this.indexThreads();
  }

  /** The number of the step under way, also while the machine runs. */
  get currentStep(): number {
    return this.stepsFrom === undefined ? this.state.step : this.stepsFrom + this.machine.stepsTaken;
  }

  thread(tid: number): BoardThread | undefined {
    return findThread(this.state, tid) as BoardThread | undefined;
  }

  /** The thread whose page holds the address. It may have ended, if its page has not been freed yet. */
  threadInPage(address: number): BoardThread | undefined {
    return this.byPage.get(pageOf(address));
  }

  addThread(thread: BoardThread): void {
    const { threads } = this.state;
    threads.splice(threads.findLastIndex(({ tid }) => tid < thread.tid) + 1, 0, thread);
    this.live = [...this.live, thread];
    this.byPage.set(thread.address, thread);
  }

  /** Called when a thread has ended, or has lost its page. */
  retireThread(thread: BoardThread): void {
    this.live = this.live.filter((each) => each !== thread);
    if (!thread.stack && this.byPage.get(thread.address) === thread) this.byPage.delete(thread.address);
  }

  stamp(site: SiteId): Stamp {
    return { tid: this.running.tid, site, tick: this.state.tick };
  }

  cell<Value>(initial: Value): Cell<Value> {
    const { state } = this;
    const index = state.cells.push(initial) - 1;
    return { get: () => state.cells[index] as Value, set: (value) => void (state.cells[index] = value) };
  }

  threadCell<Value>(initial: Value): ThreadCell<Value> {
    const index = this.threadCells++;
    return {
      get: (thread) => (thread.cells[index] as Value | undefined) ?? initial,
      set: (thread, value) => void (thread.cells[index] = value),
    };
  }

  /** For an instruction: pauses the machine as soon as the instruction is done, so that the board can act. */
  request(request: Request): void {
    this.state.request = request;
    this.machine.interrupted = true;
  }

  /** Lets the machine begin no further step. That never changes what the run does. */
  pause(): void {
    if (this.stepsFrom !== undefined) this.machine.endSteps();
  }

  emit(body: EventBody, site: SiteId = userSite(this), thread = this.running.tid): void {
    if (!this.listener.event && body.kind !== "warning") return;
    this.state.queue.push({ body, thread, site });
    this.pause();
  }

  warn(warning: Warning, site: SiteId, thread = this.running.tid): void {
    this.emit({ kind: "warning", warning }, site, thread);
  }

  /** Does something at the next moment, when the frames are complete. It must hold tids, and no threads. */
  afterStep(action: () => void): void {
    this.state.queue.push(action);
    this.pause();
  }

  end(ending: Ending): void {
    this.state.ending = ending;
    this.emit({ kind: "end", ending }, ending.kind === "fault" ? ending.site : userSite(this));
  }

  /** Hands the listener the queued events. True if it asks to stop. */
  announce(): boolean {
    const { state, listener } = this;
    let isAsked = false;
    while (state.queue.length > 0) {
      const [queued, ...later] = state.queue;
      // What a function queues takes its place, so that the order of things is kept.
      state.queue = [];
      if (typeof queued === "function") queued();
      state.queue.push(...later);
      if (!queued || typeof queued === "function") continue;
      const { body, thread, site } = queued;
      const event: KernelEvent = {
        ...body,
        moment: { step: state.step, point: state.point },
        tick: state.tick,
        thread,
        site,
      };
      if (event.kind === "warning") listener.warning?.(event);
      if (listener.event?.(event)) isAsked = true;
    }
    return isAsked;
  }

  copyState(): BoardState {
    const { interruptsEnabled, returnSite } = this.machine;
    return { ...copyState(this.state), registers: { interruptsEnabled, returnSite } };
  }

  restoreState(copy: BoardState): void {
    const { state, machine } = this;
    Object.assign(state, copyState(copy), { registers: undefined });
    Object.assign(machine, copy.registers);
    machine.lowMemoryMapped = !state.devices.isPaging;
    this.indexThreads();
  }

  private indexThreads(): void {
    const { threads, running } = this.state;
    this.running = this.thread(running) ?? this.running;
    this.live = threads.filter(({ end }) => !end);
    this.byPage.clear();
    for (const thread of threads) if (!thread.end || thread.stack) this.byPage.set(thread.address, thread);
  }
}
