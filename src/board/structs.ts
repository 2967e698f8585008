/** Reads the stock fields of a kernel's `struct thread` and locks, wherever its own types put them. */

import { sizeOf } from "../c/types";
import { InputError } from "../common/errors";
import type { Machine } from "../machine/contract";
import { fieldOf, pintosType, readPointer } from "../target/structs";
import type { Status } from "../target/threads";
import { functionNamed } from "./build/image";
import { macroValue } from "./build/macros";

const STATUSES: readonly Status[] = ["running", "ready", "blocked", "dying"];

type ThreadField = "tid" | "status" | "name" | "stack" | "priority" | "magic";

export class KernelStructs {
  readonly pcbSize: number;
  readonly offsets: Readonly<Record<ThreadField, number | undefined>>;
  /** On x86-64: the offset of the `struct intr_frame` that holds the registers of a thread that is not running. */
  readonly frameOffset: number | undefined;
  /** The number by which the kernel means each of `STATUSES`. */
  private readonly statusValues: readonly number[];
  private readonly nameSize: number;
  private readonly magic: number | undefined;
  private readonly holder: number | undefined;
  private readonly value: number | undefined;

  constructor(private readonly machine: Machine) {
    const { program } = machine;
    const thread = functionNamed(program, "thread_create")?.unit.scope.tags.get("thread");
    const offset = (name: string): number | undefined => {
      const field = fieldOf(thread, name);
      return field?.type.kind === "record" ? undefined : field?.offset;
    };
    if (!thread || offset("tid") === undefined || offset("status") === undefined) {
      throw new InputError(
        "this kernel is not Pintos: it has no thread_create, or no struct thread with tid and status",
      );
    }
    this.pcbSize = sizeOf(thread);
    this.offsets = {
      tid: offset("tid"),
      status: offset("status"),
      name: offset("name"),
      stack: offset("stack"),
      priority: offset("priority"),
      magic: offset("magic"),
    };
    const members = (thread.kind === "record" && thread.record.members) || [];
    const frame = members.find(({ type }) => type.kind === "record" && type.record.tag === "intr_frame");
    this.frameOffset = (fieldOf(thread, "tf") ?? frame)?.offset;
    const name = fieldOf(thread, "name");
    this.nameSize = name?.type.kind === "array" ? sizeOf(name.type) : 0;
    this.statusValues = STATUSES.map((status, index) => macroValue(program, `THREAD_${status.toUpperCase()}`) ?? index);
    this.magic = macroValue(program, "THREAD_MAGIC");
    this.holder = fieldOf(pintosType(program, "lock"), "holder")?.offset;
    this.value = fieldOf(pintosType(program, "semaphore"), "value")?.offset;
  }

  /** None if the kernel has no such field. */
  read(pcb: number, field: ThreadField): number | undefined {
    const offset = this.offsets[field];
    return offset === undefined ? undefined : this.machine.memory.i32(pcb + offset);
  }

  /** A status that the kernel has added, such as one for sleepers, counts as blocked. */
  statusOf(pcb: number): Status {
    const value = this.machine.memory.i32(pcb + (this.offsets.status ?? 0));
    const values = this.statusValues;
    return value === values[0] ? "running" : value === values[1] ? "ready" : value === values[3] ? "dying" : "blocked";
  }

  setStatus(pcb: number, status: Status): void {
    this.machine.memory.setI32(pcb + (this.offsets.status ?? 0), this.statusValues[STATUSES.indexOf(status)] ?? 0);
  }

  nameOf(pcb: number): string {
    const bytes = this.machine.memory.bytes(pcb + (this.offsets.name ?? 0), this.nameSize);
    const end = bytes.indexOf(0);
    return String.fromCharCode(...bytes.subarray(0, end < 0 ? undefined : end));
  }

  /** True also if the kernel has no magic number to tell by. */
  hasMagic(pcb: number): boolean {
    const found = this.read(pcb, "magic");
    return found === undefined || this.magic === undefined || found === (this.magic | 0);
  }

  /** The address of the holder's `struct thread`, or 0. */
  lockHolder(lock: number): number {
    return this.holder === undefined ? 0 : readPointer(this.machine.memory, lock + this.holder);
  }

  semaphoreValue(semaphore: number): number | undefined {
    return this.value === undefined ? undefined : this.machine.memory.i32(semaphore + this.value);
  }
}
