import type { Machine, MachineSnapshot } from "../machine/contract";
import { borrowMachine } from "../machine/pool";
import type { KernelEvent, Listener } from "../target/events";
import type { Ending } from "../target/faults";
import type { Moment, Goal } from "../target/moment";
import type { Signal } from "../target/signals";
import type { RunState } from "../target/state";
import type { Target, Halt } from "../target/target";
import { createTarget } from "./create-target";
import type { Setup } from "./load";
import { Namer } from "./namer";

/** A whole run at one moment. It can be restored any number of times. */
export interface Snapshot {
  readonly machine: MachineSnapshot;
  readonly state: RunState;
}

/** One run of a program on its own machine and kernel. */
export class Simulation {
  readonly machine: Machine;
  readonly target: Target;
  /** How threads, objects and places are called in sentences. */
  readonly namer: Namer;
  /** Lets a later run of the same program use this machine. This run must not be looked at afterwards. */
  readonly release: () => void;

  /** Boots the kernel. The listener gets the `begin` line at once, and the boot's events from the first `run`. */
  constructor(
    readonly setup: Setup,
    listener: Listener = {},
  ) {
    const { machine, release } = borrowMachine(setup.build.program);
    this.machine = machine;
    this.release = release;
    this.target = createTarget(machine, setup, listener);
    this.namer = new Namer(this.target, setup.build.path, setup.build.kernelTree?.root);
    this.listen(listener);
  }

  get moment(): Moment {
    const { step, point } = this.target.state;
    return { step, point };
  }

  get ending(): Ending | undefined {
    return this.target.state.ending;
  }

  /** Replaces the listener, between two runs. */
  listen(listener: Listener): void {
    const event = listener.event?.bind(listener);
    this.target.listener = {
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
    this.target.announce();
    return this.target.run({ step, point, tick }, passMark);
  }

  snapshot(): Snapshot {
    return { machine: this.machine.snapshot(), state: this.target.copyState() };
  }

  restore(snapshot: Snapshot): void {
    this.machine.restore(snapshot.machine);
    this.target.restoreState(snapshot.state);
  }

  /** Sends a signal in the kernel's name, as a debugger's user asks, unless the kernel refuses it. */
  sendSignal(tid: number, signal: Signal): void {
    const { signalSender } = this.target;
    if (!signalSender || signalSender.refusal(tid)) return;
    signalSender.send(tid, signal);
    this.target.announce();
  }

  /** An object is named while it lives, so that a kept event can still be told when its stack frame is gone. */
  private nameObjectOf(event: KernelEvent): void {
    if ("object" in event) this.namer.objectName(event.object);
    else if (event.kind === "wait" && "object" in event.wait) this.namer.objectName(event.wait.object);
  }
}
