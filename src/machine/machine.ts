/**
 * Runs a compiled program. C calls are JavaScript calls. To pause, each function on JavaScript's stack leaves a frame
 * and returns; to go on, only the innermost frame is entered again, and its caller when it has returned.
 */

import { highWordOf } from "../c/data-model";
import { AccessChecker } from "./checks/checker";
import { createContext } from "./context";
import {
  Trap,
  type BlockTracker,
  type Context,
  type Frame,
  type Hook,
  type KernelCall,
  type Machine,
  type MachineFault,
  type MachineSnapshot,
  type Observer,
  type Pause,
  type SavedState,
} from "./contract";
import { CALLED, ENTERED, Register, STUB, UNCHECKED_PARAMETER_BYTES, type Point, type Routine } from "./executable";
import { ListChecker } from "./lists/checker";
import { PAGE_SIZE } from "./memory/addresses";
import { GuardedHeap } from "./memory/heap";
import { ShadowedMemory } from "./memory/memory";
import { fingerprintOf, restoreSnapshot, MemorySnapshot } from "./memory/snapshot";
import { NO_SITE, type CompiledFunction, type Program, type SiteId } from "./program";
import { ReportedWarnings } from "./reporter";
import { createCheckServices, reportAccess } from "./run/checks";
import { Linker, SUSPENDED, type Code } from "./run/environment";
import { faultOf } from "./run/faults";
import type { MachineWarning } from "./warnings";

/** C's stack grows by at most this many bytes before JavaScript's is unwound. */
const STACK_WINDOW = 8192;
const MOST_STEPS = 2 ** 30 - 1;
const NO_TEMPORARIES: number[] = [];

export function createMachine(program: Program): Machine {
  return new CompiledMachine(program);
}

function pointOf(routine: Routine, id: number): Point {
  const point = routine.points[id];
  if (point === undefined) throw new Error(`${routine.symbol.name} has no point ${id}`);
  return point;
}

class CompiledMachine implements Machine {
  readonly memory: ShadowedMemory;
  readonly heap: GuardedHeap;
  readonly blocks: BlockTracker;
  readonly lists: ListChecker;
  readonly marks: Uint8Array;
  marksEnabled = false;
  observer: Observer | undefined = undefined;
  interrupted = false;
  callSite = NO_SITE;
  resultHigh = 0;
  lowMemoryMapped = false;
  onStackGuard: (() => void) | undefined = undefined;
  onWarning: ((warning: MachineWarning) => void) | undefined = undefined;

  private readonly reported = new ReportedWarnings();
  private readonly savedStates: SavedState[] = [this.reported];
  private readonly checker: AccessChecker;
  private readonly registers: Int32Array;
  /** Code is tied to the views of memory, so these are dropped when memory grows. */
  private plain: Linker | undefined = undefined;
  private observed: Linker | undefined = undefined;
  /** By callee. Generated code finds them here at each call, so that it outlives a change of kernel. */
  private calls: readonly (KernelCall | undefined)[] = [];
  private hooks: readonly (Hook | undefined)[] = [];
  /** Until then, plain code does not look at the marks. */
  private hasUsedMarks = false;
  private budget = 0;
  /** The running thread's frames. Suspended calls are pushed innermost first, and `run` then reverses them. */
  private frames: Frame[] = [];
  /** Why the frames were suspended. After `growth` of the stack or of memory, the run goes on by itself. */
  private reason: Pause | "growth" | "thrown" = "steps";
  private thrown: unknown = undefined;

  constructor(readonly program: Program) {
    const { segments, poolStart, temporaries } = program.executable;
    const isGuard = (address: number): boolean => this.heap.blockAt(address) !== undefined;
    this.memory = new ShadowedMemory(program.model, isGuard, () => (this.plain = this.observed = undefined));
    this.heap = new GuardedHeap(this.memory, poolStart);
    this.checker = new AccessChecker(this, this.memory, this.reported);
    this.blocks = this.checker.blocks;
    this.savedStates.push(this.checker.blocks);
    this.lists = new ListChecker(this, program.executable.lists);
    // V8 reaches a small typed array faster if its buffer was made first.
    this.marks = new Uint8Array(new ArrayBuffer(program.sites.length));
    this.registers = new Int32Array(new ArrayBuffer(4 * (Register.temporaries + temporaries)));
    for (const { address, size, protection, bytes } of segments) {
      this.memory.write(address, bytes);
      this.memory.protect(address, size, protection);
    }
  }

  get stepsTaken(): number {
    return this.budget - this.read(Register.steps);
  }

  get interruptsEnabled(): boolean {
    return this.read(Register.interruptsEnabled) !== 0;
  }
  set interruptsEnabled(isEnabled: boolean) {
    this.registers[Register.interruptsEnabled] = Number(isEnabled);
    if (isEnabled) this.registers[Register.interruptsWereOn] = 1;
  }

  takeInterruptsWereOn(): boolean {
    const wereOn = this.read(Register.interruptsWereOn) !== 0;
    this.registers[Register.interruptsWereOn] = this.read(Register.interruptsEnabled);
    return wereOn;
  }

  get returnSite(): SiteId {
    return this.read(Register.returnSite);
  }
  set returnSite(site: SiteId) {
    this.registers[Register.returnSite] = site;
  }

  get interruptWaiting(): boolean {
    return this.read(Register.interruptWaiting) !== 0;
  }
  set interruptWaiting(isWaiting: boolean) {
    this.registers[Register.interruptWaiting] = Number(isWaiting);
  }

  connect(calls: Readonly<Record<string, KernelCall>>, hooks?: ReadonlyMap<CompiledFunction, Hook>): void {
    const { callees } = this.program.executable;
    const before = this.hooks;
    this.calls = callees.map((name) =>
      typeof name === "string" && Object.hasOwn(calls, name) ? calls[name] : undefined,
    );
    this.hooks = callees.map((callee) => (typeof callee === "string" ? undefined : hooks?.get(callee)));
    if (this.hooks.some((hook, index) => !hook !== !before[index])) this.plain = this.observed = undefined;
  }

  pushCall({ frames }: Context, callee: CompiledFunction, base: number): void {
    const routine = this.program.executable.routineOfSite[callee.firstStatement];
    if (routine === undefined) throw new Error(`${callee.symbol.name} is not of this program`);
    // What lies between the two frames was put there for the callee, such as an interrupt's saved registers.
    const above = frames.findLast((frame) => frame.stackPointer > base)?.stackPointer ?? base;
    if (above - base < PAGE_SIZE) this.memory.protect(base, above - base, "open");
    frames.push({ site: routine.entry, point: CALLED, base, stackPointer: base - routine.frameSize, temporaries: [] });
  }

  pushStub({ frames }: Context, stackPointer: number, data: number[]): void {
    frames.push({ site: NO_SITE, point: STUB, base: stackPointer, stackPointer, temporaries: data });
  }

  createContext(stackLow: number, stackHigh: number, target: number, args: readonly number[]): Context {
    return createContext(this, stackLow, stackHigh, target, args);
  }

  run(context: Context, steps: number, passMark: boolean): Pause {
    const { registers } = this;
    const frames = (this.frames = context.frames);
    if (this.marksEnabled && !this.hasUsedMarks) [this.hasUsedMarks, this.plain] = [true, undefined];
    this.budget = registers[Register.steps] = steps;
    registers[Register.markBelow] = !this.marksEnabled ? 0 : passMark ? steps - 1 : MOST_STEPS;
    registers[Register.result] = context.result;
    registers[Register.resultHigh] = context.resultHigh;
    for (let frame = frames.pop(); frame !== undefined; frame = frames.pop()) {
      if (frame.point === STUB) {
        frames.push(frame);
        break;
      }
      const depth = frames.length;
      const routine = this.program.executable.routineOfSite[frame.site];
      const left = routine ? this.resume(context, frame, routine) : this.resumeOutsideC(frame);
      if (left !== SUSPENDED) {
        registers[Register.steps] = left;
        if (routine) this.hooks[routine.index]?.exit(this.read(Register.result), this.read(Register.resultHigh));
        continue;
      }
      if (frames.length > depth + 1) frames.push(...frames.splice(depth).reverse());
      if (this.reason === "thrown") throw this.thrown;
      if (this.reason !== "growth") return this.pause(context, this.reason);
    }
    return this.pause(context, "returned");
  }

  endSteps(): void {
    this.budget = this.stepsTaken;
    this.registers[Register.steps] = 0;
  }

  warn(warning: MachineWarning): void {
    if (this.reported.has(warning.kind, warning.site)) return;
    this.reported.add(warning.kind, warning.site);
    this.onWarning?.(warning);
    if (this.interrupted) this.endSteps();
  }

  addSavedState<State>(state: SavedState<State>): void {
    this.savedStates.push(state);
  }

  snapshot(): MachineSnapshot {
    return new MemorySnapshot(this.memory, this.heap, this.savedStates);
  }

  restore(snapshot: MachineSnapshot): void {
    restoreSnapshot(snapshot, this.memory, this.heap, this.savedStates);
  }

  fingerprint(): number {
    return fingerprintOf(this.memory);
  }

  private read(register: number): number {
    return this.registers[register] ?? 0;
  }

  /** A result that has been used is not kept, so that equal states are equal contexts. */
  private pause(context: Context, reason: Pause): Pause {
    const hasResult = reason === "call" || reason === "returned";
    context.result = hasResult ? this.read(Register.result) : 0;
    context.resultHigh = hasResult ? this.read(Register.resultHigh) : 0;
    return reason;
  }

  private resume(context: Context, frame: Frame, routine: Routine): number {
    const { registers } = this;
    const { base, temporaries } = frame;
    const point = pointOf(routine, frame.point);
    const localsEnd = frame.stackPointer + (point.argumentBytes ?? routine.argumentBytes);
    const bottom = localsEnd - routine.argumentBytes;
    const top = base + Math.max(routine.parameterBytes, UNCHECKED_PARAMETER_BYTES);
    if (bottom < context.stackLow || top > context.stackHigh) {
      this.frames.push({ ...frame, stackPointer: Math.max(bottom, context.stackLow) });
      return this.fail(new Trap<MachineFault>({ kind: "stack-overflow", bytes: base - bottom }));
    }
    if (context.stackGuard !== undefined && bottom < context.stackGuard) {
      context.stackGuard = undefined;
      this.onStackGuard?.();
    }
    const limit = Math.max(context.stackGuard ?? context.stackLow, bottom - STACK_WINDOW);
    this.memory.data.touch(limit - this.memory.start, top - limit);
    registers[Register.stackLimit] = this.memory.wordAt(limit + 3);
    registers[Register.localsEnd] = this.memory.wordAt(localsEnd);
    for (let index = 0; index < temporaries.length; index++) {
      registers[Register.temporaries + index] = temporaries[index] ?? 0;
    }
    const linker = this.linker(this.observer !== undefined || point.kind === "access");
    const callSite = routine.isLibrary ? this.innermostUserSite(context.frames) : NO_SITE;
    if (point.id === CALLED) this.hooks[routine.index]?.enter(base, this.innermostUserSite(context.frames));
    return linker.resumer(routine)(this.memory.wordAt(base), point.id, this.read(Register.steps), callSite);
  }

  /** The one frame of a thread that was started at a kernel call, or at no function at all. */
  private resumeOutsideC(frame: Frame): number {
    const steps = this.read(Register.steps);
    if (frame.point !== CALLED) return steps;
    if (steps === 0) {
      this.reason = "steps";
      this.frames.push(frame);
      return SUSPENDED;
    }
    const code = this.linker(false).codeAt(frame.temporaries[0] ?? 0);
    const left = code(this.memory.wordAt(frame.base), CALLED, steps - 1, NO_SITE);
    if (left === SUSPENDED) this.frames.push({ ...frame, point: ENTERED });
    return left;
  }

  private innermostUserSite(frames: readonly Frame[]): SiteId {
    const { routineOfSite } = this.program.executable;
    for (let index = frames.length - 1; index >= 0; index--) {
      const site = frames[index]?.site ?? NO_SITE;
      if (routineOfSite[site]?.isLibrary === false) return site;
    }
    return NO_SITE;
  }

  private linker(isObserved: boolean): Linker {
    return isObserved ? (this.observed ??= this.createLinker(true)) : (this.plain ??= this.createLinker(false));
  }

  private createLinker(isObserved: boolean): Linker {
    return new Linker(this.program, isObserved, isObserved || this.hasUsedMarks, {
      memory: this.memory,
      registers: this.registers,
      marks: this.marks,
      lists: this.lists,
      suspend: this.suspend.bind(this),
      observeAccess: this.observeAccess.bind(this),
      observeLocalWrite: this.observeLocalWrite.bind(this),
      endSteps: (steps) => {
        this.registers[Register.steps] = steps;
        this.endSteps();
        return 0;
      },
      checks: createCheckServices(this, this.checker, this.registers),
      locals: this.checker.locals,
      hooked: (routine, code) => (this.hooks[routine.index] ? this.hooked(routine.index, code) : code),
      kernelCall: (name) => this.kernelCall(name),
      badCall: (address) => (_base, _point, steps) => {
        this.registers[Register.steps] = steps;
        return this.fail(new Trap<MachineFault>({ kind: "bad-call", address }));
      },
    });
  }

  private suspend(entry: SiteId, id: number, base: number, end: number, steps: number, x: number, y: number): number {
    const routine = this.program.executable.routineOfSite[entry];
    if (routine === undefined) throw new Error(`site ${entry} lies in no function`);
    const point = pointOf(routine, id);
    const temporaries = point.temporaries === 0 ? NO_TEMPORARIES : new Array<number>(point.temporaries);
    for (let index = 0; index < temporaries.length; index++)
      temporaries[index] = this.read(Register.temporaries + index);
    this.frames.push({
      site: point.site,
      point: id,
      base: this.memory.start + 4 * base,
      stackPointer: this.memory.start + 4 * end - (point.argumentBytes ?? routine.argumentBytes),
      temporaries,
    });
    // At any other point, the callee or the observer has given the reason.
    if (point.kind === "step") {
      this.reason = steps < 0 ? "steps" : "mark";
      this.registers[Register.steps] = steps + 1;
    } else if (point.kind === "growth") {
      this.reason = "growth";
      this.registers[Register.steps] = steps;
    } else if (point.hazard !== undefined) {
      this.fail(new Trap(faultOf(point.hazard, x, y, this.memory)));
      this.registers[Register.steps] = steps;
    }
    return SUSPENDED;
  }

  /** A call that is suspended does not come back through here: `run` tells the hook of its return. */
  private hooked(index: number, code: Code): Code {
    const { registers } = this;
    return (base, point, steps, callSite) => {
      if (point !== CALLED) return code(base, point, steps, callSite);
      const hook = this.hooks[index];
      registers[Register.steps] = steps;
      hook?.enter(this.memory.start + 4 * base, callSite);
      const left = code(base, point, this.read(Register.steps), callSite);
      if (left === SUSPENDED) return left;
      registers[Register.steps] = left;
      hook?.exit(this.read(Register.result), this.read(Register.resultHigh));
      return this.read(Register.steps);
    };
  }

  private kernelCall(name: string): Code {
    const index = this.program.executable.callees.indexOf(name);
    const { registers } = this;
    const { model, returnsPointer } = this.program.linked;
    const isPointer = returnsPointer.has(name) && model.wordSize === 8;
    return (base, _point, steps, callSite) => {
      const call = this.calls[index];
      if (call === undefined) throw new Error(`the kernel has no call '${name}'`);
      registers[Register.steps] = steps;
      this.callSite = this.checker.callSite = callSite;
      this.resultHigh = 0;
      try {
        registers[Register.result] = call(this.memory.start + 4 * base) ?? 0;
      } catch (error) {
        return this.fail(error);
      } finally {
        this.checker.callSite = NO_SITE;
      }
      registers[Register.resultHigh] = isPointer ? highWordOf(model, this.read(Register.result)) : this.resultHigh;
      const hasGrown = this.plain === undefined && this.observed === undefined;
      if (!this.interrupted && !hasGrown) return this.read(Register.steps);
      this.reason = this.interrupted ? "call" : "growth";
      return SUSPENDED;
    };
  }

  private observeAccess(steps: number, at: number, size: number, write: boolean, site: SiteId, part: number): number {
    this.registers[Register.steps] = steps;
    if (!reportAccess(this, at, size, write, site, part)) return this.read(Register.steps);
    this.reason = "access";
    return SUSPENDED;
  }

  private observeLocalWrite(steps: number, address: number, size: number, site: SiteId): number {
    this.registers[Register.steps] = steps;
    this.observer?.localWrite(address, size, site);
    return this.read(Register.steps);
  }

  private fail(error: unknown): number {
    this.reason = "thrown";
    this.thrown = error;
    return SUSPENDED;
  }
}
