import type { Memory } from "../machine/contract";
import type { Status, ThreadFacts } from "../target/threads";

const STATUSES = ["running", "ready", "blocked", "dying"] as const;

/** The layout of `struct thread` in `threads/thread.h`. */
export const PCB = {
  tid: 0,
  status: 4,
  name: 8,
  stack: 24,
  priority: 28,
  allelem: 32,
  elem: 40,
  base_priority: 48,
  nice: 52,
  recent_cpu: 56,
  parent: 60,
  children_created: 64,
  children_dead: 68,
  mask: 72,
  ignored: 74,
  magic: 76,
} as const;

export const PCB_SIZE = 80;
export const NAME_LENGTH = 15;
const THREAD_MAGIC = 0xcd6abf4b;

/** The element by which a thread waits on a condition lies just past its PCB, and its stack ends past that. */
export const CONDITION_ELEM = PCB_SIZE;
export const STACK_BOTTOM = PCB_SIZE + 8;

/** A typed view of one `struct thread` in simulated memory. It has no state of its own. */
export class Pcb implements ThreadFacts {
  constructor(
    private readonly memory: Memory,
    readonly address: number,
  ) {}

  /** Fills in a zeroed page. C may read all of the PCB, but write only `elem`, which Pintos lends to any list. */
  initialise(tid: number, name: string, parent: number): void {
    const { memory, address } = this;
    memory.setI32(address + PCB.tid, tid);
    for (let i = 0; i < name.length; i++) memory.setU8(address + PCB.name + i, name.charCodeAt(i));
    memory.setI32(address + PCB.parent, parent);
    memory.setI32(address + PCB.magic, THREAD_MAGIC | 0);
    memory.protect(address, PCB.elem, "read-only");
    memory.protect(address + PCB.base_priority, PCB_SIZE - PCB.base_priority, "read-only");
  }

  get elem(): number {
    return this.address + PCB.elem;
  }

  get status(): Status {
    return STATUSES[this.memory.i32(this.address + PCB.status)] ?? "dying";
  }
  set status(status: Status) {
    const value = status === "running" ? 0 : status === "ready" ? 1 : status === "blocked" ? 2 : 3;
    this.memory.setI32(this.address + PCB.status, value);
  }

  set stack(pointer: number) {
    this.memory.setI32(this.address + PCB.stack, pointer);
  }

  /** With donations. */
  get priority(): number {
    return this.memory.i32(this.address + PCB.priority);
  }
  set priority(priority: number) {
    this.memory.setI32(this.address + PCB.priority, priority);
  }

  get basePriority(): number {
    return this.memory.i32(this.address + PCB.base_priority);
  }
  set basePriority(priority: number) {
    this.memory.setI32(this.address + PCB.base_priority, priority);
  }

  get nice(): number {
    return this.memory.i32(this.address + PCB.nice);
  }
  set nice(nice: number) {
    this.memory.setI32(this.address + PCB.nice, nice);
  }

  /** In 17.14 fixed point. */
  get recentCpu(): number {
    return this.memory.i32(this.address + PCB.recent_cpu);
  }
  set recentCpu(value: number) {
    this.memory.setI32(this.address + PCB.recent_cpu, value);
  }

  get childrenCreated(): number {
    return this.memory.i32(this.address + PCB.children_created);
  }
  set childrenCreated(count: number) {
    this.memory.setI32(this.address + PCB.children_created, count);
  }

  get childrenDead(): number {
    return this.memory.i32(this.address + PCB.children_dead);
  }
  set childrenDead(count: number) {
    this.memory.setI32(this.address + PCB.children_dead, count);
  }

  get mask(): number {
    return this.memory.u16(this.address + PCB.mask);
  }
  set mask(set: number) {
    this.memory.setU16(this.address + PCB.mask, set);
  }

  /** The signals whose disposition is SIG_IGN, as a set. */
  get ignored(): number {
    return this.memory.u16(this.address + PCB.ignored);
  }
  set ignored(set: number) {
    this.memory.setU16(this.address + PCB.ignored, set);
  }
}
