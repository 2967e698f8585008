/** Lets an evaluation write to memory and call functions, and then puts the run back exactly as it was. */

import { InputError } from "../common/errors";
import { count } from "../common/text";
import { faultReport } from "../explain/faults";
import { bindCalls } from "../kernel/calls";
import { PAGE_SIZE } from "../kernel/config";
import type { Listener } from "../target/events";
import type { Fault } from "../target/faults";
import { Trap } from "../machine/contract";
import { NO_SITE } from "../machine/program";
import type { Simulation, Snapshot } from "../run/simulation";

/** For all the calls of one evaluation. */
export const MOST_CALL_STEPS = 2_000_000;
const MOST_CALL_MS = 500;
const STEPS_PER_LOOK = 10_000;
const STACK_SIZE = 64 * PAGE_SIZE;

interface Saved {
  readonly snapshot: Snapshot;
  readonly listener: Listener;
  readonly marksEnabled: boolean;
  readonly began: number;
}

export class Sandbox {
  private saved: Saved | undefined;
  private stack: number | undefined;
  private steps = 0;

  /** Calls run as the thread `tid`. */
  constructor(
    private readonly simulation: Simulation,
    private readonly tid: number,
  ) {}

  write(address: number, bytes: Uint8Array): void {
    this.enter();
    this.simulation.machine.memory.write(address, bytes);
  }

  /** Memory that lasts as long as the sandbox. */
  allocate(size: number): number {
    this.enter();
    const address = this.simulation.machine.heap.allocate(Math.max(size, 1), { tid: this.tid, site: NO_SITE });
    if (address === 0) throw new InputError("the simulated memory has no room left for this evaluation");
    return address;
  }

  /** Whether the address lies in memory that will be gone with the sandbox. */
  owns(address: number): boolean {
    const block = this.saved && this.simulation.machine.heap.blockAt(address);
    return block?.kind === "malloc" && block.allocated.site === NO_SITE;
  }

  /** Calls the function at an address, or the kernel call with a name. Returns the 64 bits of its result. */
  call(name: string, target: number | string, slots: readonly number[]): bigint {
    this.enter();
    const { kernel, namer } = this.simulation;
    try {
      const [low, high] = typeof target === "string" ? this.callKernel(target, slots) : this.callC(name, target, slots);
      this.refuseSwitch(name);
      return (BigInt(high) << 32n) | BigInt(low >>> 0);
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      const ending = { kind: "fault", fault: error.cause as Fault, tid: this.tid, site: NO_SITE } as const;
      const isSwitch = kernel.state.dispatch !== undefined || ending.fault.kind === "two-lists";
      throw isSwitch ? wouldSwitch(name) : new InputError(`${name} would fail: ${faultReport(namer, ending).title}`);
    }
  }

  leave(): void {
    if (!this.saved) return;
    const { simulation } = this;
    simulation.restore(this.saved.snapshot);
    simulation.kernel.listener = this.saved.listener;
    simulation.machine.marksEnabled = this.saved.marksEnabled;
  }

  /** An evaluation that only reads never gets here, and so costs no snapshot. */
  private enter(): void {
    if (this.saved) return;
    const { machine, kernel } = this.simulation;
    const snapshot = this.simulation.snapshot();
    this.saved = { snapshot, listener: kernel.listener, marksEnabled: machine.marksEnabled, began: performance.now() };
    kernel.listener = {};
    machine.marksEnabled = false;
    machine.observer = undefined;
    Object.assign(kernel.state, { running: this.tid, dispatch: undefined, ending: undefined });
    if (!kernel.running.end) kernel.running.wait = undefined;
  }

  private callKernel(name: string, slots: readonly number[]): [number, number] {
    const { machine, kernel } = this.simulation;
    const args = this.allocate(4 * slots.length + 64);
    slots.forEach((slot, index) => machine.memory.setI32(args + 4 * index, slot));
    machine.resultHigh = 0;
    return [bindCalls(kernel)[name]?.(args) ?? 0, machine.resultHigh];
  }

  private callC(name: string, target: number, slots: readonly number[]): [number, number] {
    const { machine } = this.simulation;
    const stack = (this.stack ??= this.allocate(STACK_SIZE));
    const context = machine.createContext(stack, stack + STACK_SIZE, target, slots);
    for (;;) {
      machine.interrupted = false;
      if (machine.run(context, STEPS_PER_LOOK, false) === "returned") return [context.result, context.resultHigh];
      this.refuseSwitch(name);
      this.steps += machine.stepsTaken;
      if (this.steps >= MOST_CALL_STEPS || performance.now() - (this.saved?.began ?? 0) > MOST_CALL_MS) {
        throw new InputError(`${name} was cut off: it had not returned after ${count(this.steps, "step")}`);
      }
    }
  }

  private refuseSwitch(name: string): void {
    const { state, running } = this.simulation.kernel;
    if (state.ending) throw new InputError(`${name} would end the run, so it cannot be called here`);
    if (state.dispatch || running.wait) throw wouldSwitch(name);
  }
}

function wouldSwitch(name: string): InputError {
  return new InputError(`${name} would wait or switch threads, so it cannot be called here`);
}
