/** The life of a thread: creation, blocking, waking and its end. */

import type { WakeCause } from "../target/events";
import { SIG_CHLD } from "../target/signals";
import { KERNEL_TID, type ThreadEnd, type Wait } from "../target/threads";
import { MAIN_TID, MAX_THREADS_CREATED, PAGE_SIZE, TID_ERROR } from "./config";
import { fault } from "./faults";
import type { Kernel } from "./kernel";
import { nextElement, pushBack, removeElement } from "./list";
import { NAME_LENGTH, Pcb } from "./pcb";
import { mlfqsPriority } from "./scheduler/mlfqs";
import { makeReady } from "./scheduler/ready-queue";
import { preemptIfOutranked, reschedule } from "./scheduler/reschedule";
import { cancelLifetime, setLifetime } from "./signals/lifetime";
import { NOTHING_PENDING, dropSignal } from "./signals/pending";
import { raise } from "./signals/send";
import type { Thread } from "./state";
import { abandonObjects } from "./synch/abandon";

export interface ThreadPlan {
  readonly name: string;
  readonly priority: number;
  /** Of its page or pages, which also hold the PCB. */
  readonly size: number;
  /** The function that it runs, and the halves of its argument. `idle` has none. */
  readonly start?: { readonly address: number; readonly aux: number; readonly auxHigh?: number };
}

/** Makes a blocked thread with an empty mask, default dispositions, nothing pending and no lifetime (T1, T2, T4). */
export function allocateThread(kernel: Kernel, parent: Thread | undefined, plan: ThreadPlan): Thread | undefined {
  const { state, machine } = kernel;
  const { fields, conditionElem, stackBottom } = kernel.layout;
  const created = kernel.stamp(parent);
  const page = machine.heap.allocatePages(Math.ceil(plan.size / PAGE_SIZE), created);
  if (page === 0) return undefined;

  const tid = state.threads.length + 1;
  const name = plan.name.slice(0, NAME_LENGTH);
  const top = page + (plan.size & ~3);
  const pcb = new Pcb(kernel.memory, kernel.layout, page);
  pcb.initialise(tid, name, created.tid);
  pcb.status = "blocked";
  pcb.stack = top;
  if (parent && kernel.config.scheduler === "mlfqs") {
    pcb.nice = parent.pcb.nice;
    pcb.recentCpu = parent.pcb.recentCpu;
  }
  pcb.priority = plan.start && kernel.config.scheduler === "mlfqs" ? mlfqsPriority(pcb) : plan.priority;
  pcb.basePriority = pcb.priority;
  pushBack(kernel.memory, kernel.allList, page + fields.allelem);
  if (kernel.pcbType) machine.lists.declare(kernel.pcbType, page, [fields.allelem, fields.elem, conditionElem]);

  const thread: Thread = {
    tid,
    name,
    created,
    pcb,
    context:
      plan.start &&
      machine.createContext(page + stackBottom, top, plan.start.address, [plan.start.aux, plan.start.auxHigh ?? 0]),
    midStep: false,
    interruptsOff: undefined,
    wait: undefined,
    lookedAt: -1,
    locks: [],
    pending: NOTHING_PENDING,
    earlyUnblock: undefined,
    lifetime: undefined,
    exceededLifetime: 0,
    deaths: 0,
    end: undefined,
  };
  state.threads.push(thread);
  if (plan.start) state.liveCount++;
  kernel.emit(parent, { kind: "thread-created", child: tid, name, priority: pcb.priority });
  return thread;
}

/** Creates a ready child of the running thread, and returns its tid. */
export function createThread(kernel: Kernel, plan: ThreadPlan): number {
  const { config, running: parent } = kernel;
  const tooMany = kernel.state.threads.length >= MAX_THREADS_CREATED;
  const child = tooMany ? undefined : allocateThread(kernel, parent, plan);
  if (!child) {
    kernel.warn(parent, { kind: "no-more-threads", cause: tooMany ? "count" : "memory" });
    return TID_ERROR;
  }
  parent.pcb.childrenCreated++;
  if (config.inheritSignals) {
    child.pcb.mask = parent.pcb.mask;
    child.pcb.ignored = parent.pcb.ignored;
  }
  if (config.defaultLifetime !== undefined) setLifetime(kernel, child, config.defaultLifetime);
  makeReady(kernel, child);
  preemptIfOutranked(kernel);
  return child.tid;
}

/** Blocks the running thread. Whoever calls this has put it where a waker will find it. */
export function block(kernel: Kernel, wait: Wait): void {
  const thread = kernel.running;
  thread.wait = wait;
  thread.pcb.status = "blocked";
  if (kernel.watched) kernel.emit(thread, { kind: "wait", wait });
  reschedule(kernel, "block");
}

/** Makes a blocked thread ready. It has already left the list that it waited on. This never preempts. */
export function wake(kernel: Kernel, thread: Thread, by: Thread | undefined, cause: WakeCause): void {
  makeReady(kernel, thread);
  if (kernel.watched) kernel.emit(by, { kind: "wake", target: thread.tid, cause });
}

/** Ends the running or the picked thread, and tells its parent (S5). */
export function endThread(kernel: Kernel, thread: Thread, end: ThreadEnd): void {
  kernel.emit(thread, { kind: "thread-ended", end });
  for (const pending of thread.pending) dropSignal(kernel, thread, pending, "receiver-ended");
  cancelLifetime(kernel, thread);
  abandonObjects(kernel, thread, end);

  const { tid, pcb } = thread;
  pcb.status = "dying";
  removeElement(kernel.memory, pcb.address + kernel.layout.fields.allelem);
  // As in Pintos, main's page is never freed, so that its locals stay valid for the threads that share them.
  if (tid !== MAIN_TID) kernel.machine.heap.free("pages", pcb.address, { tid, site: end.site });
  thread.end = end;
  thread.context = undefined;
  thread.wait = undefined;
  kernel.state.liveCount--;

  const parent = parentOf(kernel, thread);
  if (parent && !parent.end) {
    parent.deaths++;
    raise(kernel, parent, SIG_CHLD, thread);
  }
}

/** Ends the running thread at its own wish. */
export function exitThread(kernel: Kernel, cause: "returned" | "thread_exit"): void {
  const thread = kernel.running;
  endThread(kernel, thread, { cause, site: kernel.siteOf(thread), tick: kernel.state.tick });
  reschedule(kernel, "end");
}

export function parentOf(kernel: Kernel, thread: Thread): Thread | undefined {
  return thread.created.tid === KERNEL_TID ? undefined : kernel.thread(thread.created.tid);
}

/** The live thread whose PCB lies at this address. */
export function threadAt(kernel: Kernel, address: number): Thread | undefined {
  const thread = kernel.findThread(kernel.memory.i32(address + kernel.layout.fields.tid));
  return thread?.pcb.address === address && !thread.end ? thread : undefined;
}

/** The live thread in whose page, PCB or stack, this address lies. */
export function threadHolding(kernel: Kernel, address: number): Thread | undefined {
  const block = kernel.machine.heap.blockAt(address);
  return block && threadAt(kernel, block.address);
}

/** The thread after `previous` on a list that links threads by the element at `offset` from their PCB. */
export function nextThread(kernel: Kernel, list: number, offset: number, previous?: Thread): Thread | undefined {
  const element = nextElement(kernel.memory, list, previous ? previous.pcb.address + offset : list);
  if (element === 0) return undefined;
  return threadAt(kernel, element - offset) ?? fault({ kind: "corrupt-list", address: list });
}

export function threadsOn(kernel: Kernel, list: number, offset: number): Thread[] {
  const threads: Thread[] = [];
  for (let at = nextThread(kernel, list, offset); at; at = nextThread(kernel, list, offset, at)) threads.push(at);
  return threads;
}

/** In order of tid, `idle` included. */
export function liveThreads(kernel: Kernel): Thread[] {
  return threadsOn(kernel, kernel.allList, kernel.layout.fields.allelem);
}
