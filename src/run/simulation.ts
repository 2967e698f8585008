import { boot } from "../kernel/boot";
import { run } from "../kernel/cpu";
import type { Halt } from "../target/target";
import type { KernelEvent, Listener } from "../target/events";
import type { Ending } from "../target/faults";
import type { Kernel } from "../kernel/kernel";
import { raise, refuseTarget } from "../kernel/signals/send";
import type { Refusal } from "../target/signals";
import { copyState, type KernelState } from "../kernel/state";
import type { Machine, MachineSnapshot } from "../machine/contract";
import { createMachine } from "../machine/machine";
import type { Moment, Goal } from "../target/moment";
import { SIG_CPU, type Signal } from "../target/signals";
import type { Setup } from "./load";
import { Namer } from "./namer";

/** A whole run at one moment. It can be restored any number of times. */
export interface Snapshot {
  readonly machine: MachineSnapshot;
  readonly state: KernelState;
}

/** One run of a program on its own machine and kernel. */
export class Simulation {
  readonly machine: Machine;
  readonly kernel: Kernel;
  /** How threads, objects and places are called in sentences. */
  readonly namer: Namer;

  /** Boots the kernel. The listener gets the `begin` line at once, and the boot's events from the first `run`. */
  constructor(
    readonly setup: Setup,
    listener: Listener = {},
  ) {
    this.machine = createMachine(setup.build.program);
    this.kernel = boot(this.machine, setup.config, listener);
    this.namer = new Namer(this.kernel, setup.build.path);
    this.listen(listener);
  }

  get moment(): Moment {
    const { step, point } = this.kernel.state;
    return { step, point };
  }

  get ending(): Ending | undefined {
    return this.kernel.state.ending;
  }

  /** Replaces the listener, between two runs. */
  listen(listener: Listener): void {
    const event = listener.event?.bind(listener);
    this.kernel.listener = {
      print: listener.print?.bind(listener),
      warning: listener.warning?.bind(listener),
      probe: listener.probe?.bind(listener),
      event:
        event &&
        ((happened) => {
          this.nameObjectOf(happened);
          return event(happened);
        }),
    };
  }

  /** Runs without a break. What the goal leaves out is no limit. For a run that may be long, see `runPaced`. */
  run({ step = Infinity, point = 0, tick = Infinity }: Partial<Goal> = {}, passMark = false): Halt {
    this.kernel.announce();
    return run(this.kernel, { step, point, tick }, passMark);
  }

  snapshot(): Snapshot {
    return { machine: this.machine.snapshot(), state: copyState(this.kernel.state) };
  }

  restore(snapshot: Snapshot): void {
    this.machine.restore(snapshot.machine);
    Object.assign(this.kernel.state, copyState(snapshot.state));
  }

  /** Raises any signal in the kernel's name, as a debugger's user asks. Returns why not, if it cannot be done. */
  sendSignal(tid: number, signal: Signal): Refusal | undefined {
    const { kernel } = this;
    const refusal = refuseTarget(kernel, tid);
    if (refusal) return refusal;
    const receiver = kernel.thread(tid);
    if (signal === SIG_CPU) receiver.exceededLifetime = kernel.state.tick - receiver.created.tick;
    raise(kernel, receiver, signal, undefined);
    kernel.announce();
    return undefined;
  }

  /** An object is named while it lives, so that a kept event can still be told when its stack frame is gone. */
  private nameObjectOf(event: KernelEvent): void {
    if ("object" in event) this.namer.objectName(event.object);
    else if (event.kind === "wait" && "object" in event.wait) this.namer.objectName(event.wait.object);
  }
}
