/** Checks the use of lists while a program runs. Generated code calls it: see `lower.ts`. It never changes memory. */

import type { CType } from "../../c/types";
import type { Machine, Memory } from "../contract";
import type { SiteId } from "../program";
import { AddressMap } from "./address-map";
import { distance, endAt, hasEnds, isEmpty, isLinked, lengthOf, listAround, listHolding } from "./links";
import { elementSize, nextOf, prevOf } from "./links";
import type { ElementMember, ListCall, ListEntry, ListOperations, ListStep } from "./operations";
import { elementMemberAt } from "./types";
import type { MemberName } from "./warnings";

/** What the checks must ask a kernel. Each answer is the tid of a live thread. */
export interface ThreadFinder {
  /** The thread whose `struct thread` lies at this address. */
  threadAt(address: number): number | undefined;
  /** The thread in whose stack this address lies. */
  stackOwner(address: number): number | undefined;
}

/** What a kernel sees of the checks. */
export interface Lists {
  threads: ThreadFinder | undefined;
  /** In a whole kernel: called before the user's own code changes a list. It may call `Machine.endSteps`. */
  onChange: ((list: number, call: ListCall) => void) | undefined;
  /** The struct that has this `struct list_elem` as a member, by the program's last mention of it. */
  containerOf(element: number): { readonly type: CType; readonly address: number } | undefined;
  /** For a kernel that is not C: tells that a struct of this type lies at the address, with elements at these offsets. */
  declare(type: CType, address: number, offsets: readonly number[]): void;
}

/** Where an element lay when a loop's turn began. `frame` tells the calls of one function apart. */
interface Turn {
  readonly frame: number;
  readonly element: number;
  readonly prev: number;
  readonly next: number;
}

interface Notes {
  readonly turns: readonly (Turn | undefined)[];
  readonly entryOfEnd: number;
  readonly lastEntryOfEnd: ListEntry | undefined;
  readonly lastUninitialised: number;
}

/** No struct lies at an odd address. */
const NOWHERE = 1;
/** Pintos fills freed memory with this. A use of it has its own warning. */
const FREED = 0xcccccccc | 0;

export class ListChecker implements Lists {
  threads: ThreadFinder | undefined = undefined;
  onChange: Lists["onChange"] = undefined;
  /** The last result of a `list_entry` of a list's end. To compute one is harmless, so only its use is a mistake. */
  entryOfEnd = NOWHERE;

  private lastEntryOfEnd: ListEntry | undefined = undefined;
  /** `lock_acquire` calls `sema_down`, which calls `list_push_back`: only the first of them warns. */
  private lastUninitialised = NOWHERE;
  /** By cursor. */
  private turns: (Turn | undefined)[] = [];
  private readonly members = new AddressMap<ElementMember>();
  private readonly declared = new Map<CType, Map<number, ElementMember | undefined>>();
  private readonly memory: Memory;

  constructor(
    private readonly machine: Pick<Machine, "memory" | "warn" | "addSavedState">,
    private readonly operations: ListOperations,
  ) {
    this.memory = machine.memory;
    machine.addSavedState(this.members);
    machine.addSavedState<Notes>({
      save: () => {
        const { turns, entryOfEnd, lastEntryOfEnd, lastUninitialised } = this;
        return { turns: turns.slice(), entryOfEnd, lastEntryOfEnd, lastUninitialised };
      },
      restore: (notes) => void Object.assign(this, notes, { turns: notes.turns.slice() }),
    });
  }

  containerOf(element: number): ReturnType<Lists["containerOf"]> {
    const member = this.members.get(element);
    return member && !endAt(this.memory, element) ? { type: member.type, address: element - member.offset } : undefined;
  }

  declare(type: CType, address: number, offsets: readonly number[]): void {
    const known = this.declared.get(type) ?? new Map(offsets.map((offset) => [offset, elementMemberAt(type, offset)]));
    this.declared.set(type, known);
    for (const offset of offsets) this.members.set(address + offset, known.get(offset));
  }

  /** The program has taken the address of an element. With an index of -1, it is no known member of a struct. */
  noteMember(index: number, element: number): void {
    this.members.set(element, index < 0 ? undefined : this.operations.members[index]);
  }

  entry(index: number, result: number): void {
    const entry = this.operations.entries[index];
    if (!entry) return;
    const { site, offset, claimed } = entry;
    const element = (result + offset) | 0;
    if (endAt(this.memory, element)) {
      this.entryOfEnd = result;
      this.lastEntryOfEnd = entry;
      return;
    }
    const actual = this.members.get(element);
    if (!actual || actual.key === claimed.key) return;
    this.machine.warn({ kind: "list-wrong-entry", site, actual: nameOf(actual), claimed: nameOf(claimed) });
  }

  useEntryOfEnd(): void {
    const { memory, lastEntryOfEnd: entry } = this;
    if (!entry) return;
    const element = (this.entryOfEnd + entry.offset) | 0;
    const end = endAt(memory, element);
    this.entryOfEnd = NOWHERE;
    if (!end) return;
    const list = end === "head" ? element : element - elementSize(memory);
    const claimed = nameOf(entry.claimed);
    this.machine.warn({
      kind: "list-entry-of-end",
      site: entry.site,
      claimed,
      list,
      end,
      isEmpty: isEmpty(memory, list),
    });
  }

  /** A function of `list.h` or `synch.h` is about to be called, with its arguments at `args`. */
  call(index: number, args: number): void {
    const call = this.operations.calls[index];
    if (!call) return;
    const { site, name, meant } = call;
    if (meant) return this.machine.warn({ kind: "list-not-an-element", site, call: name, meant: nameOf(meant) });
    if (call.initialises) this.checkInitialisation(call, args);
    else if (call.owner) this.checkUse(call, args);
    if (!this.operations.isWholeKernel) return;
    if (call.inserts !== undefined)
      this.checkInsertion(call, args, this.memory.i32(args + this.memory.wordSize * call.inserts));
    if (call.removes !== undefined)
      this.checkRemoval(site, this.memory.i32(args + this.memory.wordSize * call.removes));
    if (this.onChange) this.tellChanges(call, args);
  }

  beginTurn(cursor: number, element: number, frame: number): void {
    const { memory } = this;
    this.turns[cursor] = { frame, element, prev: prevOf(memory, element), next: nextOf(memory, element) };
  }

  endTurn(index: number, element: number, frame: number): void {
    const step = this.operations.steps[index];
    const turn = step && this.turns[step.cursor];
    if (!step || turn?.element !== element || turn.frame !== frame) return;
    this.turns[step.cursor] = undefined;
    const due = step.isForward ? turn.next : turn.prev;
    if ((step.isForward ? nextOf : prevOf)(this.memory, element) !== due) this.checkMove(step, turn, due);
  }

  /** The element has another neighbour than `due`. That is no mistake if only the neighbours have changed. */
  private checkMove({ site, variable, step, isForward }: ListStep, turn: Turn, due: number): void {
    const { memory } = this;
    const { element, prev, next } = turn;
    if (nextOf(memory, prev) !== next || prevOf(memory, next) !== prev) return;
    const from = listAround(memory, prev);
    const to = listHolding(memory, element);
    if (from === undefined || to === undefined) return;
    // Within one list, a move towards the start of the walk skips no element.
    const skipped = isForward ? distance(memory, due, element) : distance(memory, element, due);
    if (from === to && skipped === undefined) return;
    this.machine.warn({ kind: "list-step-after-move", site, variable, step, element, from, to });
  }

  private checkInitialisation({ site, name, owner = "list", listOffset, holderOffset }: ListCall, args: number): void {
    const { memory, threads } = this;
    const address = memory.i32(args);
    const length = lengthOf(memory, address + listOffset);
    if (length === undefined || !memory.allows(address, 1, true)) return;
    let holder = holderOffset === undefined ? undefined : threads?.threadAt(memory.i32(address + holderOffset));
    if (length === 0 && holder === undefined) return;
    // A new local has the bytes of the last one in its place, which may have been left with elements, or held.
    if (this.isOnRunningStack(address, args)) {
      if (holder === threads?.stackOwner(args)) holder = undefined;
      if (owner === "list" || (length === 0 && holder === undefined)) return;
    }
    this.machine.warn({ kind: "list-initialised-again", site, call: name, what: owner, address, length, holder });
  }

  private checkUse({ site, name, owner = "list", listOffset }: ListCall, args: number): void {
    const { memory } = this;
    const address = memory.i32(args);
    const list = address + listOffset;
    if (hasEnds(memory, list) || list === this.lastUninitialised) return;
    if (!memory.allows(list, 2 * elementSize(memory), false) || nextOf(memory, list) === FREED) return;
    this.lastUninitialised = list;
    this.machine.warn({ kind: "list-uninitialised", site, call: name, what: owner, address });
  }

  private checkInsertion(call: ListCall, args: number, element: number): void {
    const list = listHolding(this.memory, element);
    // A list in the frame of a function that has returned is gone, though its links may look whole.
    if (list === undefined || (list < args && this.isOnRunningStack(list, args))) return;
    const target = this.listIn(call, args, 0);
    this.machine.warn({ kind: "list-two-lists", site: call.site, call: call.name, element, list, target });
  }

  /** A second removal does no harm while the old neighbours are still side by side. */
  private checkRemoval(site: SiteId, element: number): void {
    const { memory } = this;
    const prev = prevOf(memory, element);
    const next = nextOf(memory, element);
    if (prev === FREED || isLinked(memory, element) || endAt(memory, element)) return;
    if (prev !== 0 && nextOf(memory, prev) === next && prevOf(memory, next) === prev) return;
    if (memory.allows(element, elementSize(memory), false))
      this.machine.warn({ kind: "list-removed-again", site, element });
  }

  private tellChanges(call: ListCall, args: number): void {
    if (call.initialises) return this.onChange?.(this.memory.i32(args) + call.listOffset, call);
    for (const index of call.changes ?? []) {
      const list = this.listIn(call, args, index);
      if (list !== undefined) this.onChange?.(list, call);
    }
  }

  private listIn({ owner }: ListCall, args: number, index: number): number | undefined {
    const argument = this.memory.i32(args + this.memory.wordSize * index);
    return owner === "list" ? argument : listAround(this.memory, argument);
  }

  /** Without a kernel to ask, this errs on the side of silence. */
  private isOnRunningStack(address: number, args: number): boolean {
    if (!this.threads) return true;
    const owner = this.threads.stackOwner(address);
    return owner !== undefined && owner === this.threads.stackOwner(args);
  }
}

function nameOf({ record, member }: MemberName): MemberName {
  return { record, member };
}
