/** Notices when an object in simulated memory changes, whether C or the kernel changes it, and when C reads it. */

import { isScalar } from "../c/type-rules";
import { extentOf } from "../c/types";
import { InputError } from "../common/errors";
import type { Frame } from "../machine/contract";
import { NO_SITE, type SiteId } from "../machine/program";
import type { Simulation } from "../run/simulation";
import { threadOf } from "../target/lookup";
import { findThread } from "../target/state";
import { formatValue } from "./format";
import { load, type Stored, type Value } from "./values";

export const LARGEST_WATCH = 65_536;

export type AccessKind = "write" | "read" | "readWrite";

export interface Watchable {
  /** As the user knows it. */
  readonly name: string;
  readonly object: Stored;
  /** Set for a local whose address is never taken. Its reads are not seen, and it lives only as long as its frame. */
  readonly owner?: { readonly tid: number; readonly frame: Pick<Frame, "site" | "base"> };
}

export interface Watch extends Watchable {
  readonly kind: AccessKind;
}

export interface Access {
  readonly tid: number;
  describe(): string;
}

/** Throws an `InputError` if the value cannot be watched. */
export function toWatchable({ target, machine }: Simulation, name: string, object: Value): Watchable {
  if (object.kind !== "stored" || object.type.kind === "function") {
    throw new InputError(`${name} is not an object in memory`);
  }
  const size = extentOf(object);
  if (size === 0 || size > LARGEST_WATCH) throw new InputError(`a watched object can have 1 to ${LARGEST_WATCH} bytes`);
  const thread = target.threadHolding(object.address);
  for (const frame of thread?.context?.frames ?? []) {
    for (const [variable, offset] of machine.program.sites[frame.site]?.function.offsets ?? []) {
      const within = object.address - (frame.base + offset);
      if (!thread || within < 0 || within >= extentOf(variable)) continue;
      // Blocks side by side may share their slots, and then the name tells which variable is meant.
      if (!variable.addressTaken && name.match(/\w+/)?.[0] === variable.name) {
        return { name, object, owner: { tid: thread.tid, frame } };
      }
    }
  }
  return { name, object };
}

/** Where the run must halt for a watch. At the start of each call, a local's place holds what other calls left there. */
export function sitesToWatch({ machine }: Simulation, { owner }: Watch): Set<SiteId> {
  const first = owner && machine.program.sites[owner.frame.site]?.function.firstStatement;
  return new Set(first === undefined ? [] : [first]);
}

/** One watch during one move. */
export class Watcher {
  private readonly size: number;
  private before: Uint8Array;
  /** The program's last access to the object, since the last look. */
  private touch: { readonly site: SiteId; readonly isWrite: boolean } | undefined;
  /** The thread on whose behalf the kernel is about to act. */
  private actor = 0;
  private access: Access | undefined;

  constructor(
    private readonly simulation: Simulation,
    readonly watch: Watch,
  ) {
    this.size = extentOf(watch.object);
    this.before = this.bytes.slice();
    this.noteActor();
  }

  /** The program is about to access these bytes. If they are watched, its step is the last before the next probe. */
  observe(address: number, size: number, isWrite: boolean, site: SiteId): void {
    const { object, kind } = this.watch;
    if (address >= object.address + this.size || address + size <= object.address) return;
    if (kind === (isWrite ? "read" : "write")) return;
    if (this.watch.owner && !this.touch) this.refresh();
    this.touch = { site, isWrite: isWrite || this.touch?.isWrite === true };
    this.simulation.machine.endSteps();
  }

  /** Whether the object has been accessed as the watch asks. `take` then tells how. */
  probe(): boolean {
    const { touch, actor, before } = this;
    const { kind } = this.watch;
    this.touch = undefined;
    this.noteActor();
    if (this.skipsWhileGone()) return false;
    const isChanged = kind !== "read" && this.hasChanged();
    if (!isChanged && !(touch && kind !== "write")) return false;
    this.refresh();
    const verb = isChanged ? "changed" : touch?.isWrite ? "wrote" : "read";
    this.access = { tid: actor, describe: () => this.describe(actor, verb, before, touch?.site ?? NO_SITE) };
    return true;
  }

  take(): Access | undefined {
    const { access } = this;
    if (!access) this.skipsWhileGone();
    this.access = undefined;
    return access;
  }

  refresh(): void {
    this.before = this.bytes.slice();
  }

  private get bytes(): Uint8Array {
    return this.simulation.machine.memory.bytes(this.watch.object.address, this.size);
  }

  private hasChanged(): boolean {
    const { before, bytes } = this;
    let at = 0;
    while (at < before.length && before[at] === bytes[at]) at++;
    if (at === before.length) return false;
    if (!this.watch.object.bits) return true;
    const { memory } = this.simulation.machine;
    return load(memory, this.valueOf(before)) !== load(memory, this.valueOf(bytes));
  }

  private valueOf(bytes: Uint8Array): Value {
    const { type, bits } = this.watch.object;
    return { kind: "loose", type, bits, bytes };
  }

  private noteActor(): void {
    const { dispatch, running } = this.simulation.target.state;
    this.actor = dispatch?.phase === "handler" ? dispatch.receiver : running;
  }

  /** True, after taking note of the bytes, if they are a local's whose function has returned or has yet to begin. */
  private skipsWhileGone(): boolean {
    const { target, machine } = this.simulation;
    const { owner } = this.watch;
    if (!owner) return false;
    const { sites } = machine.program;
    const frame = findThread(target.state, owner.tid)?.context?.frames.findLast(
      ({ base }) => base === owner.frame.base,
    );
    const site = frame && sites[frame.site];
    const isOwners = site !== undefined && site.function === sites[owner.frame.site]?.function;
    const isBeginning =
      site?.kind === "entry" ||
      (frame?.site === site?.function.firstStatement && frame === target.frameBeforeStep(target.state));
    if (isOwners && !isBeginning) return false;
    this.refresh();
    return true;
  }

  private describe(tid: number, verb: string, before: Uint8Array, touched: SiteId): string {
    const { namer, target, machine } = this.simulation;
    const { name, object } = this.watch;
    const isUsers = machine.program.sites[touched]?.function.isLibrary === false;
    const at = namer.at(isUsers ? touched : target.siteOf(threadOf(target, tid)));
    const now = formatValue(namer, isScalar(object.type) ? this.valueOf(this.bytes) : object);
    const action = `${namer.thread(tid)} ${verb} ${name}`;
    if (verb !== "changed" || !isScalar(object.type)) return `${action}${at}: it is ${now}`;
    return `${action} from ${formatValue(namer, this.valueOf(before))} to ${now}${at}`;
  }
}
