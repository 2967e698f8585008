/** The JSON body of `pintoscope/state`. Whatever text comes from the program is plain and on one line. */

import type { SchedulerName } from "../../target/config";
import type { Moment } from "../../target/moment";
import type { SignalName } from "../../target/signals";
import type { Status, SyncObject } from "../../target/threads";

/** A line of the user's code. The path is the host's. */
export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

/** A sentence, and the line that it is about. */
export interface Remark {
  readonly text: string;
  readonly at?: SourceLine;
}

export interface StateBody {
  readonly tick: number;
  readonly moment: Moment;
  /** During a dispatch it is the outgoing thread. */
  readonly running: number;
  /** The thread that the dispatch under way has picked. */
  readonly picked?: number;
  /** In order of tid: every live thread, and the latest of the dead. */
  readonly threads: readonly ThreadState[];
  readonly deadLeftOut: number;
  readonly signals: SignalHistory;
  readonly scheduler: SchedulerState;
  /** In order of initialisation. */
  readonly objects: readonly ObjectState[];
  readonly objectsLeftOut: number;
  /** Only for a kernel that is written in C: its global lists. */
  readonly lists?: readonly ListState[];
  readonly canSendSignals: boolean;
  /** How the run ended, if it has. */
  readonly ending?: Remark & { readonly isFault: boolean };
}

export interface ThreadState {
  readonly tid: number;
  readonly name: string;
  /** `dying` for a thread that has ended. */
  readonly status: Status;
  readonly parent: number;
  readonly mask?: number;
  readonly pending: readonly PendingState[];
  /** What it is doing and why, to follow its name. */
  readonly activity: string;
  readonly at?: SourceLine;
  readonly createdAt?: SourceLine;
  readonly age: number;
  /** None once it has ended. */
  readonly pcb?: PcbState;
}

export interface PendingState {
  readonly signal: SignalName;
  readonly sender?: number;
  readonly id: number;
  readonly isMasked: boolean;
  /** Its handler runs next. */
  readonly isArriving: boolean;
  /** Why it has not been delivered. */
  readonly reason: string;
  readonly sentAt?: SourceLine;
}

/** A number or a set that is left out is not known. */
export interface PcbState {
  readonly priority?: number;
  readonly basePriority?: number;
  readonly nice?: number;
  readonly recentCpu?: number;
  readonly childrenCreated?: number;
  /** As the PCB counts them: a death counts once its SIG_CHLD is handled. */
  readonly childrenAlive?: number;
  readonly lifetime?: number;
  readonly masked?: readonly SignalName[];
  readonly ignored?: readonly SignalName[];
  readonly interruptsOff?: Remark;
  /** The names of the locks that it holds. */
  readonly locks: readonly string[];
  /** These two only for a kernel that is written in C: every member of its `struct thread`, and its free bytes of stack. */
  readonly fields?: readonly DataState[];
  readonly stackLeft?: number;
}

/** A value of the kernel's, as the debugger shows it. */
export interface DataState {
  readonly name: string;
  readonly value: string;
  /** For an element of a list that lies in a `struct thread`. */
  readonly tid?: number;
  readonly children?: readonly DataState[];
}

export interface ListState extends DataState {
  /** Where it is defined. */
  readonly at: SourceLine;
}

export interface SignalHistory {
  /** Every pending signal and the latest of the others, newest first. */
  readonly lives: readonly SignalLife[];
  /** False if older signals are left out. */
  readonly isComplete: boolean;
}

export interface SignalLife {
  /** The same at every stop. */
  readonly key: string;
  readonly signal: string;
  readonly from: string;
  readonly to: string;
  readonly fate: "pending" | "masked" | "delivering" | "delivered" | "dropped" | "refused";
  /** Why it waits, or what became of it. */
  readonly reason: string;
  /** Where it was last sent. */
  readonly at?: SourceLine;
  /** Oldest first: the first and the latest things that happened to it. */
  readonly steps: readonly SignalStep[];
  /** How many are left out after the first. */
  readonly stepsLeftOut: number;
}

export interface SignalStep extends Remark {
  readonly tick: number;
  /** A few words, such as `merged at demo.c:14`. */
  readonly summary: string;
}

/** The name, the kind of sleep and the slice are left out where they are not known. */
export interface SchedulerState {
  readonly name?: SchedulerName;
  readonly sleep?: "yield" | "block";
  readonly timeSlice?: number;
  readonly sliceLeft?: number;
  readonly lastSwitch?: Remark & { readonly tick: number };
  /** In the order in which they would be picked. None if the program has damaged the queue. */
  readonly ready?: readonly number[];
  /** The ready threads are then in order of tid. */
  readonly isReadyOrderUnknown?: true;
  /** The next to wake first. */
  readonly sleepers: readonly { readonly tid: number; readonly until: number }[];
  readonly donations: readonly Donation[];
  /** Under `mlfqs` only. */
  readonly loadAverage?: number;
}

export interface Donation {
  readonly from: number;
  readonly to: number;
  readonly priority: number;
  readonly lock: string;
}

export interface ObjectState {
  readonly kind: SyncObject["kind"];
  readonly address: number;
  readonly name: string;
  readonly initialisedAt?: SourceLine;
  /** Of a semaphore. */
  readonly value?: number;
  readonly holder?: {
    readonly tid: number;
    readonly name: string;
    readonly hasEnded: boolean;
    readonly since?: SourceLine;
  };
  /** In the list's order. None if the program has damaged the list. */
  readonly waiters?: readonly number[];
}
