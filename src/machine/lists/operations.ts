/** What a program does with lists, as far as that is known when it is compiled. Generated code passes their indices. */

import type { Place } from "../../c/source";
import type { Variable } from "../../c/tree";
import type { RecordType } from "../../c/types";
import type { SiteId } from "../program";
import type { ListOwner, MemberName } from "./warnings";

/** A `struct list_elem` as a direct member of a struct. */
export interface ElementMember extends MemberName {
  readonly type: RecordType;
  readonly offset: number;
  /** Equal for the same member in every file of the program. */
  readonly key: string;
}

/** What a function of `list.h` or `synch.h` does with its arguments. Each number is the index of an argument. */
export interface CallEffect {
  /** The first argument is a list, or an object that holds one. */
  readonly owner?: ListOwner;
  readonly initialises?: true;
  readonly inserts?: number;
  readonly removes?: number;
  /** These arguments are a list that the call changes, or lie on one. */
  readonly changes?: readonly number[];
}

export interface ListCall extends CallEffect {
  readonly site: SiteId;
  readonly name: string;
  /** Where the list lies within the owner, and the `holder` within a lock. */
  readonly listOffset: number;
  readonly holderOffset: number | undefined;
  /** The call is given a whole struct in place of this member of it. */
  readonly meant: MemberName | undefined;
}

/** A use of `list_entry`. */
export interface ListEntry {
  readonly site: SiteId;
  /** From the start of the result to the element. */
  readonly offset: number;
  readonly claimed: ElementMember;
}

/** `e = list_next (e)`, or one of its relatives. */
export interface ListStep {
  readonly site: SiteId;
  readonly variable: string;
  readonly cursor: number;
  readonly step: string;
  readonly isForward: boolean;
}

export class ListOperations {
  readonly members: ElementMember[] = [];
  readonly calls: ListCall[] = [];
  readonly entries: ListEntry[] = [];
  readonly steps: ListStep[] = [];
  private readonly memberIndices = new Map<string, number>();
  private readonly cursors = new Map<Variable, number>();
  private readonly lines = new Map<string, SiteId>();

  /** A kernel's own lists have no checks beneath them. The reference kernel ends the run at some mistakes itself. */
  constructor(readonly isWholeKernel: boolean) {}

  indexOf(member: ElementMember): number {
    return remember(this.memberIndices, member.key, () => this.members.push(member) - 1);
  }

  /** A number for a local variable that walks along lists. */
  cursorOf(variable: Variable): number {
    return remember(this.cursors, variable, () => this.cursors.size);
  }

  /** One site stands for a whole line, so that the two `list_entry` of a comparison get one warning. */
  siteOfLine({ file, line }: Place, create: () => SiteId): SiteId {
    return remember(this.lines, `${line} ${file.path}`, create);
  }
}

function remember<Key>(known: Map<Key, number>, key: Key, create: () => number): number {
  const value = known.get(key) ?? create();
  known.set(key, value);
  return value;
}
