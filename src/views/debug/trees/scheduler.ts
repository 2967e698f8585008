/** The Scheduler view: who runs and why, who is next, who sleeps, and what decides the priorities. */

import { count } from "../../../common/text";
import type { ListState, SchedulerState, StateBody } from "../../../debugger/inspect/state-body";
import { dataRow, priorityNote } from "./data";
import { canReceive, damaged, placeName, ThreadsByTid, sentence, threadRow, type Row } from "./row";

export function schedulerRows(state: StateBody): Row[] {
  const byTid = new ThreadsByTid(state);
  const { scheduler } = state;
  return [
    ...cpuRows(byTid, state),
    ...switchRows(scheduler),
    readyRow(byTid, scheduler),
    ...sleeperRows(byTid, state),
    ...donationRows(byTid, scheduler),
    ...mlfqsRows(state),
    ...(state.lists ? listRows(byTid, state.lists) : policyRows(scheduler)),
  ];
}

function listRows(byTid: ThreadsByTid, lists: readonly ListState[]): Row[] {
  const rows = lists.map((list): Row => ({
    ...dataRow(byTid, list),
    key: `${list.name} ${placeName(list.at)}`,
    icon: { id: "list-flat" },
    at: list.at,
  }));
  return rows.length > 0 ? [group("Lists", "symbol-array", "of your kernel", rows)] : [];
}

function policyRows({ name, sleep }: SchedulerState): Row[] {
  if (!name) return [];
  const description = sleep && `${sleep === "yield" ? "yielding" : "blocking"} sleep`;
  return [{ key: "policy", label: name, description, icon: { id: "settings" } }];
}

/** During a dispatch nobody runs, and the pick is on no queue. */
function cpuRows(byTid: ThreadsByTid, { running, picked, scheduler, ending }: StateBody): Row[] {
  const thread = byTid.find(picked ?? running);
  if (!thread) return [];
  const { sliceLeft, timeSlice } = scheduler;
  const slice =
    sliceLeft === undefined || timeSlice === undefined ? "" : `, ${sliceLeft} of ${count(timeSlice, "tick")} left`;
  const isRunning = thread.status === "running";
  const role = ending
    ? "the run is over"
    : picked !== undefined
      ? "picked to run"
      : isRunning
        ? `runs${slice}`
        : "leaves the CPU";
  return [{ ...threadRow(thread, role), key: "cpu" }];
}

function switchRows({ lastSwitch }: SchedulerState): Row[] {
  if (!lastSwitch) return [];
  const { tick, text, at } = lastSwitch;
  const row = group("Last switch", "arrow-swap", `at tick ${tick}`, [sentence("reason", text, at)]);
  return [{ ...row, tooltip: text, at }];
}

function readyRow(byTid: ThreadsByTid, { ready, name, isReadyOrderUnknown }: SchedulerState): Row {
  if (!ready) return damaged("The ready queue");
  const size = ready.length > 0 ? count(ready.length, "thread") : "empty";
  if (isReadyOrderUnknown)
    return group(
      "Ready",
      "list-unordered",
      ready.length > 0 ? size : "no thread",
      ready.map((tid) => byTid.row(tid, priorityNote)),
    );
  const rows = ready.map((tid, index) =>
    byTid.row(tid, ({ pcb }) => `#${index + 1}${name === "round-robin" ? "" : `, priority ${pcb?.priority}`}`),
  );
  return group("Ready queue", "list-ordered", size, rows);
}

function sleeperRows(byTid: ThreadsByTid, { scheduler: { sleepers } }: StateBody): Row[] {
  const rows = sleepers.map(({ tid, until }) => byTid.row(tid, () => `until tick ${until}`));
  return rows.length > 0 ? [group("Sleepers", "clock", count(rows.length, "thread"), rows)] : [];
}

function donationRows(byTid: ThreadsByTid, { donations }: SchedulerState): Row[] {
  const rows = donations.map(({ from, to, priority, lock }): Row => ({
    key: String(from),
    label: `${byTid.nameOf(from)} → ${byTid.nameOf(to)}`,
    description: `${priority}, through ${lock}`,
    tooltip: `${byTid.nameOf(from)} donates priority ${priority} to ${byTid.nameOf(to)}, which holds lock ${lock}`,
    icon: { id: "arrow-up" },
    at: byTid.find(from)?.at,
  }));
  return rows.length > 0 ? [group("Donations", "gift", String(rows.length), rows)] : [];
}

function mlfqsRows({ scheduler: { loadAverage }, threads }: StateBody): Row[] {
  if (loadAverage === undefined) return [];
  const rows = threads.filter(canReceive).map((thread): Row => {
    const { priority, nice, recentCpu } = thread.pcb ?? {};
    const figures = `priority ${priority}, recent_cpu ${recentCpu?.toFixed(2)}, nice ${nice}`;
    return { ...threadRow(thread, figures), tooltip: undefined };
  });
  return [group("load_avg", "graph", loadAverage.toFixed(2), rows)];
}

function group(label: string, icon: string, description: string, children: Row[]): Row {
  return { key: label, label, description, icon: { id: icon }, children, isOpen: true };
}
