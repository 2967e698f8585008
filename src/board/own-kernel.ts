/** A user's own kernel as the tools see it. */

import type { CType } from "../c/types";
import { basename, dirname } from "../common/paths";
import type { Block, Frame, Machine } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { Listener } from "../target/events";
import type { Goal } from "../target/moment";
import type { TickInjector } from "../target/search";
import { HANDLER_NAMES, type Signal } from "../target/signals";
import { findThread, type RunState } from "../target/state";
import type { EvaluationHost, Halt, Target } from "../target/target";
import type { SyncObject, Thread } from "../target/threads";
import { Board, type Names } from "./board";
import { macroValue } from "./build/macros";
import { DEFAULT_FREQUENCY, planTick } from "./clock";
import { MAX_OUTPUT, type BoardConfig } from "./config";
import { Cpu } from "./cpu";
import { evaluationHostOf } from "./evaluation";
import { innermostSite, userSite } from "./monitor/calls";
import { blockedOn } from "./monitor/synch";
import { Stub } from "./stubs";
import { otherSpellings } from "./signals/names";
import type { BoardThread } from "./thread";

/** By their line of the interrupt controller. */
const DEVICES: Readonly<Record<number, string>> = { 0: "timer", 4: "serial" };

export class OwnKernel extends Board implements Target {
  readonly names: Names;
  readonly cpu: Cpu = new Cpu(this);
  readonly maxOutput = MAX_OUTPUT;
  readonly ticksPerSecond: number;
  readonly kernelCalls: ReadonlySet<string>;

  constructor(machine: Machine, config: BoardConfig, listener: Listener, namesOf: (target: Target) => Names) {
    super(machine, config, listener);
    this.names = namesOf(this);
    this.ticksPerSecond = macroValue(machine.program, "TIMER_FREQ") ?? DEFAULT_FREQUENCY;
    this.kernelCalls = machine.program.linked.imports;
  }

  get mainTid(): number {
    return this.state.threads[0]?.tid ?? 1;
  }

  get idleTid(): number | undefined {
    return this.state.idleTid;
  }

  get pcbSize(): number {
    return this.structs.pcbSize;
  }

  run(goal: Goal, passMark: boolean): Halt {
    return this.cpu.run(goal, passMark);
  }

  describe(): ReturnType<Target["describe"]> {
    const { root } = this.image.tree;
    const name = basename(root) === "src" ? `${basename(dirname(root))}/src` : basename(root);
    const { scheduler, signalNames } = this.config;
    const spellings = signalNames && this.state.signalsRaised > 0 ? otherSpellings(signalNames) : [];
    return {
      settings: `your kernel in ${name}${scheduler === "mlfqs" ? ", -mlfqs" : ""}`,
      note:
        spellings.length > 0
          ? `Names taken: ${spellings.join(", ")}. The option signalNames corrects them.`
          : undefined,
    };
  }

  searchSupport(): TickInjector {
    const { state, machine } = this;
    return {
      kind: "injector",
      canTick: () => state.phase === "test" && machine.interruptsEnabled && !state.panic,
      isPrinting: () => this.running.clockHolds > 0,
      isTestOver: () => state.phase === "done",
      isKernelSite: (site) => this.image.isKernel(site.function.unit),
      setExtraTicks: (ticks) => {
        this.listedTicks = ticks;
        planTick(this);
      },
    };
  }

  siteOf(thread: Thread): SiteId {
    const own = thread as BoardThread;
    if (own.end) return own.end.site;
    const isOnCpu = own === this.running && this.state.next !== "dispatch";
    return isOnCpu ? innermostSite(this, own) : (own.wait?.since.site ?? userSite(this, own));
  }

  threadHolding(address: number): Thread | undefined {
    const thread = this.threadInPage(address);
    return thread?.end ? undefined : thread;
  }

  blockAt(address: number): Block | undefined {
    return this.machine.blocks.blockAt(address);
  }

  holderOf(lock: number): Thread | undefined {
    const holder = this.structs.lockHolder(lock);
    const isHolder = ({ address, locks }: BoardThread): boolean => address === holder && locks.includes(lock);
    return holder === 0 ? undefined : (this.state.threads.findLast(isHolder) ?? this.threadInPage(holder));
  }

  locksHeldBy(thread: Thread): SyncObject[] {
    return (thread as BoardThread).locks.flatMap((lock) => this.state.objects.get(lock)?.object ?? []);
  }

  waitersOf({ address }: SyncObject): Thread[] {
    return blockedOn(this, address);
  }

  readyThreads(): undefined {
    return undefined;
  }

  containerOf(element: number): { readonly type: CType; readonly address: number } | undefined {
    return this.machine.lists.containerOf(element);
  }

  handlerName(signal: Signal): string {
    return this.config.signalNames?.functions[HANDLER_NAMES[signal]]?.symbol.name ?? HANDLER_NAMES[signal];
  }

  frameBeforeStep(state: RunState): Frame | undefined {
    const thread = findThread(state, state.running) as BoardThread | undefined;
    return state.point !== 0 || state.ending || thread?.isMidStep ? undefined : thread?.stack?.frames.at(-1);
  }

  interruptAt({ temporaries: [kind, vector = 0] }: Frame): string | undefined {
    if (kind === Stub.threadStart) return undefined;
    if (kind === Stub.exception) return "fault";
    const device = DEVICES[vector - this.state.devices.irqBase];
    return device === undefined ? `interrupt 0x${vector.toString(16)}` : `${device} interrupt`;
  }

  takeInterruptsWereOn(): boolean {
    return this.machine.takeInterruptsWereOn();
  }

  beginEvaluation(tid: number): EvaluationHost {
    return evaluationHostOf(this, tid);
  }
}
