import type { DataModelName } from "../c/data-model";
import type { Memory } from "../machine/contract";
import type { Status, ThreadFacts } from "../target/threads";

const STATUSES = ["running", "ready", "blocked", "dying"] as const;

/** The offsets in `struct thread` of `threads/thread.h`, on i386. */
const ILP32_FIELDS = {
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
};

const LP64_FIELDS = {
  tid: 0,
  status: 4,
  name: 8,
  stack: 24,
  priority: 32,
  allelem: 40,
  elem: 56,
  base_priority: 72,
  nice: 76,
  recent_cpu: 80,
  parent: 84,
  children_created: 88,
  children_dead: 92,
  mask: 96,
  ignored: 98,
  magic: 100,
};

export interface PcbLayout {
  readonly fields: Readonly<typeof ILP32_FIELDS>;
  readonly size: number;
  /** The element by which a thread waits on a condition lies just past its PCB, and its stack ends past that. */
  readonly conditionElem: number;
  readonly stackBottom: number;
}

export const PCB_LAYOUTS: Readonly<Record<DataModelName, PcbLayout>> = {
  ilp32: { fields: ILP32_FIELDS, size: 80, conditionElem: 80, stackBottom: 88 },
  lp64: { fields: LP64_FIELDS, size: 104, conditionElem: 104, stackBottom: 120 },
};

export const NAME_LENGTH = 15;
const THREAD_MAGIC = 0xcd6abf4b;

/** A typed view of one `struct thread` in simulated memory. It has no state of its own. */
export class Pcb implements ThreadFacts {
  private readonly fields: PcbLayout["fields"];

  constructor(
    private readonly memory: Memory,
    private readonly layout: PcbLayout,
    readonly address: number,
  ) {
    this.fields = layout.fields;
  }

  /** Fills in a zeroed page. C may read all of the PCB, but write only `elem`, which Pintos lends to any list. */
  initialise(tid: number, name: string, parent: number): void {
    const { memory, address } = this;
    memory.setI32(address + this.fields.tid, tid);
    for (let i = 0; i < name.length; i++) memory.setU8(address + this.fields.name + i, name.charCodeAt(i));
    memory.setI32(address + this.fields.parent, parent);
    memory.setI32(address + this.fields.magic, THREAD_MAGIC | 0);
    memory.protect(address, this.fields.elem, "read-only");
    memory.protect(address + this.fields.base_priority, this.layout.size - this.fields.base_priority, "read-only");
  }

  get elem(): number {
    return this.address + this.fields.elem;
  }

  get status(): Status {
    return STATUSES[this.memory.i32(this.address + this.fields.status)] ?? "dying";
  }
  set status(status: Status) {
    const value = status === "running" ? 0 : status === "ready" ? 1 : status === "blocked" ? 2 : 3;
    this.memory.setI32(this.address + this.fields.status, value);
  }

  set stack(pointer: number) {
    this.memory.setPointer(this.address + this.fields.stack, pointer);
  }

  /** With donations. */
  get priority(): number {
    return this.memory.i32(this.address + this.fields.priority);
  }
  set priority(priority: number) {
    this.memory.setI32(this.address + this.fields.priority, priority);
  }

  get basePriority(): number {
    return this.memory.i32(this.address + this.fields.base_priority);
  }
  set basePriority(priority: number) {
    this.memory.setI32(this.address + this.fields.base_priority, priority);
  }

  get nice(): number {
    return this.memory.i32(this.address + this.fields.nice);
  }
  set nice(nice: number) {
    this.memory.setI32(this.address + this.fields.nice, nice);
  }

  /** In 17.14 fixed point. */
  get recentCpu(): number {
    return this.memory.i32(this.address + this.fields.recent_cpu);
  }
  set recentCpu(value: number) {
    this.memory.setI32(this.address + this.fields.recent_cpu, value);
  }

  get childrenCreated(): number {
    return this.memory.i32(this.address + this.fields.children_created);
  }
  set childrenCreated(count: number) {
    this.memory.setI32(this.address + this.fields.children_created, count);
  }

  get childrenDead(): number {
    return this.memory.i32(this.address + this.fields.children_dead);
  }
  set childrenDead(count: number) {
    this.memory.setI32(this.address + this.fields.children_dead, count);
  }

  get mask(): number {
    return this.memory.u16(this.address + this.fields.mask);
  }
  set mask(set: number) {
    this.memory.setU16(this.address + this.fields.mask, set);
  }

  /** The signals whose disposition is SIG_IGN, as a set. */
  get ignored(): number {
    return this.memory.u16(this.address + this.fields.ignored);
  }
  set ignored(set: number) {
    this.memory.setU16(this.address + this.fields.ignored, set);
  }
}
