/** Watches the calls and returns of a kernel's functions, and keeps for each thread the watched calls that it is in. */

import { sizeOf } from "../../c/types";
import type { Hook, Memory } from "../../machine/contract";
import { NO_SITE, type CompiledFunction, type SiteId } from "../../machine/program";
import { readPointer } from "../../target/structs";
import type { Board } from "../board";
import { functionNamed } from "../build/image";
import type { BoardThread } from "../thread";

/** The name under which an interrupt stands among the calls. No C function has it. */
export const INTERRUPT = "<interrupt>";

/** A call under way. It never changes. */
export interface Call {
  readonly name: string;
  /** As they were passed. A pointer is an address; a struct is 0. For an interrupt: its vector. */
  readonly args: readonly number[];
  /** The innermost call in the user's own code: this one, or the one that led to it. */
  readonly site: SiteId;
  readonly tick: number;
  readonly step: number;
  /** Whether interrupts were on when it was made. */
  readonly interruptsOn: boolean;
  readonly caller: Call | undefined;
}

export interface CallWatcher {
  /** Before the function's first statement. The call is already the thread's innermost. */
  enter?(call: Call): void;
  /** After its last one. The call is still the thread's innermost. */
  exit?(call: Call, result: number): void;
}

export class CallMonitor {
  /** While this is set, nothing is watched. */
  isOff = false;
  private readonly watchers = new Map<CompiledFunction, CallWatcher[]>();

  private readonly plainHooks = new Map<CompiledFunction, Hook>();

  constructor(private readonly board: Board) {}

  /** A function that the kernel lacks is passed over. Watchers are added before the run starts, and called in order. */
  watch(
    functions: string | CompiledFunction | readonly (string | CompiledFunction)[],
    watcher: CallWatcher = {},
  ): void {
    for (const each of [functions].flat()) {
      const watched = typeof each === "string" ? functionNamed(this.board.machine.program, each) : each;
      if (watched) this.watchers.set(watched, [...(this.watchers.get(watched) ?? []), watcher]);
    }
  }

  /** Like `watch`, but this watcher is called before the others. */
  watchFirst(name: string, watcher: CallWatcher): void {
    const watched = functionNamed(this.board.machine.program, name);
    if (watched) this.watchers.set(watched, [watcher, ...(this.watchers.get(watched) ?? [])]);
  }

  /** Sees only the entry of a function that is not watched otherwise. Its calls are not kept, and so cost less. */
  watchEntry(name: string | CompiledFunction, enter: (args: number) => void): void {
    this.watchQuietly(name, {
      enter: (args) => {
        this.board.activity++;
        enter(args);
      },
      exit() {},
    });
  }

  /**
   * Sees a function that is not watched otherwise, and that a spinning loop may call. The loop's turns are still
   * skipped, so the hook's `exit` must undo whatever its `enter` has noted.
   */
  watchQuietly(name: string | CompiledFunction, hook: Hook): void {
    const watched = typeof name === "string" ? functionNamed(this.board.machine.program, name) : name;
    if (!watched) return;
    this.plainHooks.set(watched, {
      enter: (args, site) => void (this.isOff || hook.enter(args, site)),
      exit: (result, resultHigh) => void (this.isOff || hook.exit(result, resultHigh)),
    });
  }

  hooks(): Map<CompiledFunction, Hook> {
    const hooks = new Map(this.plainHooks);
    for (const [watched, watchers] of this.watchers) hooks.set(watched, this.hook(watched, watchers));
    return hooks;
  }

  /** Makes a call the running thread's innermost. */
  push(name: string, args: readonly number[], site: SiteId): Call {
    const { board } = this;
    const { running, state, machine } = board;
    board.activity++;
    const interruptsOn = machine.interruptsEnabled;
    running.call = { name, args, site, tick: state.tick, step: board.currentStep, interruptsOn, caller: running.call };
    return running.call;
  }

  private hook(watched: CompiledFunction, watchers: readonly CallWatcher[]): Hook {
    const { board } = this;
    const { name } = watched.symbol;
    const readers = argumentReaders(watched, board.machine.memory);
    const entering = watchers.filter(({ enter }) => enter);
    const exiting = watchers.filter(({ exit }) => exit);
    return {
      enter: (base, site) => {
        if (this.isOff) return;
        const call = this.push(
          name,
          readers.map((read) => read(base)),
          site,
        );
        for (const watcher of entering) watcher.enter?.(call);
      },
      exit: (result) => {
        const { running } = board;
        const { call } = running;
        if (this.isOff || call?.name !== name) return;
        board.activity++;
        for (const watcher of exiting) watcher.exit?.(call, result);
        running.call = call.caller;
        if (isOutermost(call)) board.notices.returned.post(call);
      },
    };
  }
}

function argumentReaders({ symbol, offsets }: CompiledFunction, memory: Memory): ((base: number) => number)[] {
  return (symbol.definition?.parameters ?? []).map((parameter) => {
    const { type } = parameter;
    const offset = offsets.get(parameter) ?? 0;
    if (type.kind === "pointer") return (base) => readPointer(memory, base + offset);
    if (type.kind !== "integer") return () => 0;
    if (sizeOf(type) < 8) return (base) => memory.i32(base + offset);
    return (base) => memory.i32(base + offset + 4) * 2 ** 32 + (memory.i32(base + offset) >>> 0);
  });
}

export function isOutermost({ caller }: Call): boolean {
  return caller === undefined || caller.name === "run_test";
}

/** The innermost call with one of these names, starting at `call`. The search stops at an interrupt. */
export function findCall(call: Call | undefined, ...names: string[]): Call | undefined {
  for (let at = call; at; at = at.caller) {
    if (names.includes(at.name)) return at;
    if (at.name === INTERRUPT) break;
  }
  return undefined;
}

/** The same, but it also looks at the calls that an interrupt has cut short. */
export function findAnyCall(call: Call | undefined, ...names: string[]): Call | undefined {
  for (let at = call; at; at = at.caller) if (names.includes(at.name)) return at;
  return undefined;
}

/** The call by which a thread left its own code for the kernel's, or the interrupt that took it there. */
export function outermostCall({ call }: BoardThread): Call | undefined {
  let outermost: Call | undefined;
  for (let at = call; at && at.name !== "run_test"; at = at.caller) outermost = at;
  return outermost;
}

/** The innermost line of the user's own code in a thread. Its frames must be complete. */
export function innermostSite({ machine }: Board, { stack }: BoardThread): SiteId {
  const { sites } = machine.program;
  return stack?.frames.findLast(({ site }) => sites[site]?.function.isLibrary === false)?.site ?? NO_SITE;
}

/** The line at which a thread called the kernel, or else the one at which it stands. */
export function userSite(board: Board, thread = board.running): SiteId {
  return outermostCall(thread)?.site || innermostSite(board, thread);
}

/** In a watcher's `exit`: the `return` statement by which the function is being left, or else its closing brace. */
export function exitSite({ machine }: Board, { name }: Pick<Call, "name">): SiteId {
  const { program, returnSite } = machine;
  const left = functionNamed(program, name);
  if (!left || program.sites[returnSite]?.function === left) return returnSite;
  let site = left.firstStatement;
  while (program.sites[site + 1]?.function === left && program.sites[site]?.place !== left.symbol.definition?.end)
    site++;
  return site;
}

/** Whether the running thread is in the scheduler, on either side of a switch. */
export function isInScheduler({ running, image }: Board): boolean {
  return (
    running.status !== "running" ||
    findCall(running.call, "schedule", image.scheduleTail?.symbol.name ?? "") !== undefined
  );
}

/** The line at which a function that the thread is in made its next watched call. */
export function siteWithin(innermost: Call | undefined, name: string): SiteId {
  for (let call = innermost; call; call = call.caller) if (call.caller?.name === name) return call.site;
  return NO_SITE;
}
