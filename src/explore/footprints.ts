/** What an access or an event touches, so that a story can tell which of them bear on one another. */

import { sizeOf } from "../c/types";
import type { Memory } from "../machine/contract";
import type { SiteId, Program } from "../machine/program";
import { nameAt } from "../run/addresses";
import type { Namer } from "../run/namer";
import type { KernelEvent } from "../target/events";
import { SIG_CHLD } from "../target/signals";
import { pintosType } from "../target/structs";

/** Memory, or in place of it the number of a thread, for what decides whether that thread runs. */
export interface Footprint {
  readonly address: number;
  readonly size: number;
  readonly write: boolean;
}

export const NOTHING: Footprint = { address: 0, size: 0, write: false };

/** Whether the order of the two could matter. */
export function conflicts(a: Footprint, b: Footprint): boolean {
  return (a.write || b.write) && a.address < b.address + b.size && b.address < a.address + a.size;
}

/** None for an event that a story does not tell. */
export function footprintOf(program: Program, event: KernelEvent): Footprint | undefined {
  const thread = (tid: number): Footprint => ({ address: tid, size: 1, write: true });
  const subject = event.kind === "wait" ? event.wait : event;
  if ("object" in subject) {
    const { kind, address } = subject.object;
    const type = pintosType(program, kind);
    return { address, size: type ? sizeOf(type) : 1, write: true };
  }
  switch (event.kind) {
    case "wait":
    case "thread-ended":
    case "mask":
    case "lifetime":
      return thread(event.thread);
    case "thread-created":
      return thread(event.child);
    case "wake":
      return typeof event.cause === "string" ? thread(event.target) : undefined;
    case "signal-sent":
    case "signal-refused":
    case "signal-delivery":
      return event.signal === SIG_CHLD ? undefined : thread(event.to);
    case "output":
      return NOTHING;
    default:
      return undefined;
  }
}

/** Names the data now, before the access. The value is read when the result is called, and is left out on request. */
export function describeAccess(
  namer: Namer,
  tid: number,
  site: SiteId,
  footprint: Footprint,
): (withValue: boolean) => string {
  const action = `${namer.thread(tid)} ${footprint.write ? "wrote" : "read"} ${namer.nameAt(footprint.address)}${namer.at(site)}`;
  return (withValue) => {
    const value = withValue ? valueText(namer, footprint) : undefined;
    return value === undefined ? action : `${action} (${footprint.write ? "now" : "it was"} ${value})`;
  };
}

/** An access has no type, so a word that points into memory is taken for a pointer. */
function valueText({ target }: Namer, { address, size }: Footprint): string | undefined {
  const { memory } = target.machine;
  const value = memory.allows(address, size, false) ? readNumber(memory, address, size) : undefined;
  if (typeof value !== "number" || memory.protection(value) === "unmapped") return value?.toString();
  const name = nameAt(target, value, "list_elem");
  return name && `&${name}`;
}

function readNumber(memory: Memory, address: number, size: number): number | bigint | undefined {
  if (size === 8) return (BigInt(memory.i32(address + 4)) << 32n) | BigInt(memory.i32(address) >>> 0);
  return { 1: memory.u8(address), 2: memory.u16(address), 4: memory.i32(address) }[size];
}
