/** The Threads view: the family tree. Under each thread come its reason, its signals, its PCB and its children. */

import { count } from "../../../common/text";
import type { PcbState, PendingState, StateBody, ThreadState } from "../../../debugger/inspect/state-body";
import { dataRow, priorityNote } from "./data";
import {
  canReceive,
  leftOut,
  MOST_OPEN_ROWS,
  placeName,
  ThreadsByTid,
  sentence,
  statusWords,
  threadRow,
  type Row,
} from "./row";

/** Deeper generations are listed side by side: a chain of thousands would leave no room, and no stack. */
const DEEPEST = 8;
const UNKNOWN = "unknown";

export function threadRows(state: StateBody): Row[] {
  const byTid = new ThreadsByTid(state);
  const isFew = state.threads.filter(canReceive).length <= MOST_OPEN_ROWS;
  const roots: Row[] = [];
  /** By tid: where that thread's children go. A parent has a lower tid than its children, and so comes first. */
  const homes = new Map<number, { rows: Row[]; depth: number }>();
  const parents = new Set(state.threads.map(({ parent }) => parent));
  for (const thread of state.threads) {
    const home = homes.get(thread.parent) ?? { rows: roots, depth: 0 };
    const isOpen = parents.has(thread.tid) || (isFew && canReceive(thread));
    const children = detailRows(byTid, thread);
    home.rows.push({
      ...threadRow(thread, summaryOf(state, thread, isFew)),
      children,
      isOpen,
      isDimmed: !thread.pcb,
      receiver: state.canSendSignals && canReceive(thread) ? thread.tid : undefined,
    });
    homes.set(thread.tid, home.depth < DEEPEST ? { rows: children, depth: home.depth + 1 } : home);
  }
  const more = state.deadLeftOut > 0 ? [leftOut(`${count(state.deadLeftOut, "thread")} ended earlier`)] : [];
  return [...endingRows(state), ...roots, ...more];
}

function endingRows({ ending }: StateBody): Row[] {
  if (!ending) return [];
  const { text, at, isFault } = ending;
  const icon = isFault ? { id: "error", colour: "errorForeground" } : { id: "pass" };
  const label = isFault ? "The run has failed" : "The run has ended";
  return [{ key: "ending", label, tooltip: text, icon, at, isOpen: true, children: [sentence("why", text, at)] }];
}

/** A row that starts collapsed carries its reason itself. */
function summaryOf(state: StateBody, thread: ThreadState, isFew: boolean): string {
  const { activity, pcb, pending } = thread;
  if (!pcb) return activity.replace(/^was | from its function/, "");
  const mask = pcb.masked?.length ? [`mask ${setOf(pcb.masked)}`] : [];
  const own = pcb.fields ? [priorityNote(thread) ?? [], pcb.interruptsOff ? "interrupts off" : []].flat() : [];
  if (isFew) return [statusWords(state, thread), ...own, ...mask].join(" · ");
  return [...pending.map(({ signal }) => `${signal} pending`), activity, ...mask].join(" · ");
}

function detailRows(byTid: ThreadsByTid, thread: ThreadState): Row[] {
  const { activity, at, pcb, pending } = thread;
  const reason = sentence("reason", activity, at);
  if (!pcb) return [reason, ...originRows(byTid, thread)];
  const signals = pending.map((signal) => pendingRow(byTid, signal));
  if (pcb.fields) return [reason, ...signals, structRow(byTid, thread, pcb)];
  const block: Row = {
    key: "pcb",
    label: "PCB",
    description: [
      ...(thread.mask === undefined ? [] : [`mask ${bitsOf(thread.mask)}`]),
      `priority ${pcb.priority ?? UNKNOWN}`,
    ].join(" · "),
    icon: { id: "symbol-structure" },
    children: pcbRows(byTid, thread, pcb),
  };
  return [reason, ...signals, block];
}

/** For a user's own kernel: what its calls have shown of the thread, and then its `struct thread` as it is. */
function structRow(byTid: ThreadsByTid, thread: ThreadState, pcb: PcbState): Row {
  const { stackLeft, fields = [], locks } = pcb;
  const stack =
    stackLeft === undefined
      ? []
      : [stackLeft < 0 ? "stack overflowed" : `${stackLeft.toLocaleString("en")} B stack left`];
  const facts = [
    ...signalRows(byTid, thread, pcb),
    ...originRows(byTid, thread),
    field("priority", priorityOf(pcb)),
    field("locks held", locks.join(", ") || "none"),
  ];
  const seen: Row = { key: "seen in calls", label: "seen in calls", icon: { id: "eye" }, children: facts };
  return {
    key: "pcb",
    label: "struct thread",
    description: stack.join(""),
    icon: { id: "symbol-structure" },
    children: [...fields.map((data) => dataRow(byTid, data)), seen],
  };
}

function pendingRow(
  byTid: ThreadsByTid,
  { id, signal, sender, isMasked, isArriving, reason, sentAt }: PendingState,
): Row {
  return {
    key: `signal ${id}`,
    label: signal,
    description: `${isArriving ? "arrives" : isMasked ? "masked" : "pending"}, from ${senderName(byTid, sender)}`,
    tooltip: reason,
    icon: { id: isMasked ? "bell-slash" : "bell", colour: "charts.purple" },
    at: sentAt,
    children: [sentence("reason", reason, sentAt)],
  };
}

function pcbRows(byTid: ThreadsByTid, thread: ThreadState, pcb: PcbState): Row[] {
  const { lifetime, childrenCreated, childrenAlive, interruptsOff, locks } = pcb;
  const hasSignals = thread.mask !== undefined;
  return [
    field("state", thread.status, thread.at),
    ...signalRows(byTid, thread, pcb),
    ...originRows(byTid, thread),
    ...(hasSignals ? [field("lifetime", lifetime === undefined ? "no limit" : count(lifetime, "tick"))] : []),
    ...(childrenCreated === undefined ? [] : [field("children", `${childrenCreated} created, ${childrenAlive} alive`)]),
    field("priority", priorityOf(pcb)),
    field("locks held", locks.join(", ") || "none"),
    field("interrupts", interruptsOff?.text ?? "on", interruptsOff?.at),
  ];
}

/** None if the kernel has no signals. */
function signalRows(byTid: ThreadsByTid, { mask, pending }: ThreadState, { masked, ignored }: PcbState): Row[] {
  if (mask === undefined || !masked) return [];
  const signals = pending.map(({ signal, sender }) => `${signal} from ${senderName(byTid, sender)}`);
  const dispositions = !ignored ? UNKNOWN : ignored.length > 0 ? `SIG_IGN for ${setOf(ignored)}` : "all SIG_DFL";
  return [
    field("mask", `${bitsOf(mask)} ${setOf(masked)}`),
    field("pending", signals.join(", ") || "none"),
    field("dispositions", dispositions),
  ];
}

function senderName(byTid: ThreadsByTid, sender: number | undefined): string {
  return sender === undefined ? "an unknown sender" : byTid.nameOf(sender);
}

function priorityOf({ priority, basePriority }: PcbState): string {
  if (priority === undefined) return UNKNOWN;
  return priority > (basePriority ?? priority) ? `${priority}, raised from ${basePriority}` : String(priority);
}

function originRows(byTid: ThreadsByTid, { parent, createdAt, age }: ThreadState): Row[] {
  const origin = parent === 0 ? "none" : `${byTid.nameOf(parent)}${createdAt ? ` at ${placeName(createdAt)}` : ""}`;
  return [field("parent", origin, createdAt), field("age", count(age, "tick"))];
}

function field(label: string, description: string, at?: Row["at"]): Row {
  return { key: label, label, description, at, icon: { id: "symbol-field" } };
}

function setOf(signals: readonly string[]): string {
  return `{${signals.join(", ")}}`;
}

function bitsOf(mask: number): string {
  return mask.toString(2).padStart(4, "0");
}
