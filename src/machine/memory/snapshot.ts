/** Memory and heap at one time. */

import type { MachineSnapshot, SavedState } from "../contract";
import type { GuardedHeap, HeapState } from "./heap";
import type { ShadowedMemory } from "./memory";
import { partsOf, type Version } from "./pages";

type Part = MachineSnapshot["parts"][number];

export class MemorySnapshot implements MachineSnapshot {
  readonly data: Version;
  readonly shadow: Version;
  readonly heap: HeapState;
  readonly states: readonly unknown[];
  private readonly heapPart: Part;

  constructor(memory: ShadowedMemory, heap: GuardedHeap, states: readonly SavedState[]) {
    this.states = states.map((state) => state.save());
    this.data = memory.data.capture();
    this.shadow = memory.shadow.capture();
    this.heap = heap.state;
    this.heapPart = heap.newPart();
  }

  get parts(): Part[] {
    return [this.heapPart, ...partsOf(this.data), ...partsOf(this.shadow)];
  }
}

export function restoreSnapshot(
  snapshot: MachineSnapshot,
  memory: ShadowedMemory,
  heap: GuardedHeap,
  states: readonly SavedState[],
): void {
  if (!(snapshot instanceof MemorySnapshot)) throw new Error("the snapshot was not taken by a machine");
  memory.data.restore(snapshot.data);
  memory.shadow.restore(snapshot.shadow);
  memory.coverShadow();
  heap.state = snapshot.heap;
  states.forEach((state, index) => state.restore(snapshot.states[index]));
}

export function fingerprintOf(memory: ShadowedMemory): number {
  const data = memory.data.hash();
  const shadow = memory.shadow.hash();
  return ((data[0] ^ shadow[1]) >>> 11) * 2 ** 32 + ((data[1] ^ shadow[0]) >>> 0);
}
