/** The views' rows as plain data, and what the views have in common. */

import { basename } from "../../../common/paths";
import { plainText } from "../../../common/text";
import type { SourceLine, StateBody, ThreadState } from "../../../debugger/inspect/state-body";

/** A codicon, and a theme colour. */
export interface Icon {
  readonly id: string;
  readonly colour?: string;
}

export interface Row {
  /** Unique among its siblings and the same at every stop, so that expansion and selection survive a step. */
  readonly key: string;
  readonly label: string;
  readonly description?: string;
  /** By default, the label and the description. */
  readonly tooltip?: string;
  readonly icon?: Icon;
  /** Where a click leads. */
  readonly at?: SourceLine;
  readonly children?: readonly Row[];
  /** Expanded until the user says otherwise. */
  readonly isOpen?: boolean;
  readonly isDimmed?: boolean;
  /** The label goes on in further rows if it is long. */
  readonly isSentence?: boolean;
  /** The tid that Send Signal on this row sends to. */
  readonly receiver?: number;
}

/** With more rows than this side by side, they start collapsed. */
export const MOST_OPEN_ROWS = 12;

const IDLE_TID = 2;

/** In the timeline's colours. */
const STATUS_ICONS: Readonly<Record<ThreadState["status"], Icon>> = {
  running: { id: "play-circle", colour: "charts.green" },
  ready: { id: "circle-large-outline", colour: "charts.yellow" },
  blocked: { id: "debug-pause", colour: "charts.red" },
  dying: { id: "circle-slash", colour: "descriptionForeground" },
};

export function sentence(key: string, label: string, at?: SourceLine): Row {
  return { key, label, at, isSentence: true };
}

export function leftOut(label: string): Row {
  return { key: "left out", label, icon: { id: "ellipsis" }, isDimmed: true };
}

export function damaged(what: string): Row {
  return { key: "damaged", label: `${what} is damaged`, icon: { id: "error", colour: "errorForeground" } };
}

/** `bank.c:31` */
export function placeName({ path, line }: SourceLine): string {
  return `${plainText(basename(path))}:${line}`;
}

export function threadName({ name, tid }: ThreadState): string {
  return `${name} (${tid})`;
}

/** After the end of the run, no thread runs. */
export function statusWords({ ending }: StateBody, { status }: ThreadState): string {
  return ending && status === "running" ? "ran last" : status;
}

export function isIdle({ tid }: ThreadState): boolean {
  return tid === IDLE_TID;
}

export function canReceive(thread: ThreadState): boolean {
  return thread.pcb !== undefined && !isIdle(thread);
}

export function threadRow(thread: ThreadState, description: string | undefined): Row {
  const label = threadName(thread);
  const tooltip = `${label} ${thread.activity}`;
  return { key: String(thread.tid), label, description, tooltip, icon: STATUS_ICONS[thread.status], at: thread.at };
}

/** A state's threads, by tid. */
export class ThreadsByTid {
  private readonly threads: ReadonlyMap<number, ThreadState>;

  constructor({ threads }: StateBody) {
    this.threads = new Map(threads.map((thread) => [thread.tid, thread]));
  }

  find(tid: number): ThreadState | undefined {
    return this.threads.get(tid);
  }

  nameOf(tid: number): string {
    const thread = this.find(tid);
    return thread ? threadName(thread) : tid === 0 ? "the kernel" : `tid ${tid}`;
  }

  row(tid: number, describe: (thread: ThreadState) => string | undefined): Row {
    const thread = this.find(tid);
    return thread ? threadRow(thread, describe(thread)) : { key: String(tid), label: this.nameOf(tid) };
  }
}
