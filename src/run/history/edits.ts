import type { Moment } from "../../target/moment";
import type { Signal } from "../../target/signals";
import type { Simulation } from "../simulation";

/** Something that the user does to a stopped run. It is plain data, and has been checked. */
export type Change =
  | { readonly kind: "write"; readonly address: number; readonly bytes: readonly number[] }
  | { readonly kind: "signal"; readonly tid: number; readonly signal: Signal };

export type Edit = Change & { readonly moment: Moment };

export function applyChange(simulation: Simulation, change: Change): void {
  if (change.kind === "write") simulation.machine.memory.write(change.address, Uint8Array.from(change.bytes));
  else simulation.sendSignal(change.tid, change.signal);
}
