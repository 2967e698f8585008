/** Lets an evaluation write to memory and call functions, and then puts the run back exactly as it was. */

import { InputError } from "../common/errors";
import { count } from "../common/text";
import { faultReport } from "../explain/faults";
import { Trap } from "../machine/contract";
import { NO_SITE } from "../machine/program";
import type { Simulation, Snapshot } from "../run/simulation";
import type { Listener } from "../target/events";
import type { Fault } from "../target/faults";
import type { EvaluationHost } from "../target/target";

/** For all the calls of one evaluation. */
export const MOST_CALL_STEPS = 2_000_000;
const MOST_CALL_MS = 500;
const STEPS_PER_LOOK = 10_000;

interface Saved {
  readonly snapshot: Snapshot;
  readonly listener: Listener;
  readonly marksEnabled: boolean;
  readonly began: number;
  readonly host: EvaluationHost;
}

export class Sandbox {
  private saved: Saved | undefined;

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
    const address = this.enter().allocate(Math.max(size, 1));
    if (address === 0) throw noRoom();
    return address;
  }

  /** Whether the address lies in memory that will be gone with the sandbox. */
  owns(address: number): boolean {
    return this.saved?.host.owns(address) ?? false;
  }

  /** Calls the function at an address, or the kernel call with a name. Returns the 64 bits of its result. */
  call(name: string, callee: number | string, slots: readonly number[]): bigint {
    this.enter();
    const { target, namer } = this.simulation;
    try {
      const [low, high] = typeof callee === "string" ? this.callKernel(callee, slots) : this.callC(name, callee, slots);
      this.refuseSwitch(name);
      return (BigInt(high) << 32n) | BigInt(low >>> 0);
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      const ending = { kind: "fault", fault: error.cause as Fault, tid: this.tid, site: NO_SITE } as const;
      const isSwitch = target.state.dispatch !== undefined || ending.fault.kind === "two-lists";
      throw isSwitch ? wouldSwitch(name) : new InputError(`${name} would fail: ${faultReport(namer, ending).title}`);
    }
  }

  leave(): void {
    if (!this.saved) return;
    const { simulation } = this;
    simulation.restore(this.saved.snapshot);
    // A call that tried to switch threads has asked for a pause, which must not cut the run's next step short.
    simulation.machine.interrupted = false;
    simulation.target.listener = this.saved.listener;
    simulation.machine.marksEnabled = this.saved.marksEnabled;
  }

  /** An evaluation that only reads never gets here, and so costs no snapshot. */
  private enter(): EvaluationHost {
    if (this.saved) return this.saved.host;
    const { machine, target } = this.simulation;
    const snapshot = this.simulation.snapshot();
    const saved = { snapshot, listener: target.listener, marksEnabled: machine.marksEnabled, began: performance.now() };
    target.listener = {};
    machine.marksEnabled = false;
    machine.observer = undefined;
    this.saved = { ...saved, host: target.beginEvaluation(this.tid) };
    return this.saved.host;
  }

  private callKernel(name: string, slots: readonly number[]): [number, number] {
    const { machine } = this.simulation;
    const args = this.allocate(4 * slots.length + 64);
    slots.forEach((slot, index) => machine.memory.setI32(args + 4 * index, slot));
    machine.resultHigh = 0;
    return [this.enter().makeKernelCall(name, args), machine.resultHigh];
  }

  private callC(name: string, callee: number, slots: readonly number[]): [number, number] {
    const { machine } = this.simulation;
    const context = this.enter().createContext(callee, slots);
    if (!context) throw noRoom();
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
    const { state } = this.simulation.target;
    if (state.ending) throw new InputError(`${name} would end the run, so it cannot be called here`);
    if (this.enter().isSwitching()) throw wouldSwitch(name);
  }
}

function noRoom(): InputError {
  return new InputError("the simulated memory has no room left for this evaluation");
}

function wouldSwitch(name: string): InputError {
  return new InputError(`${name} would wait or switch threads, so it cannot be called here`);
}
