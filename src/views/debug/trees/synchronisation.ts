/** The Synchronisation view: each live semaphore, lock and condition, with its holder and waiters. */

import { count } from "../../../common/text";
import type { ObjectState, StateBody } from "../../../debugger/inspect/state-body";
import { MOST_OPEN_ROWS, ThreadsByTid, damaged, leftOut, placeName, type Row } from "./row";

export function synchronisationRows(state: StateBody): Row[] {
  const byTid = new ThreadsByTid(state);
  const rows = state.objects.map((object, index) => ({ ...objectRow(byTid, object), isOpen: index < MOST_OPEN_ROWS }));
  return state.objectsLeftOut > 0 ? [...rows, leftOut(count(state.objectsLeftOut, "more object"))] : rows;
}

function objectRow(byTid: ThreadsByTid, object: ObjectState): Row {
  const { kind, address, name, holder, waiters, initialisedAt } = object;
  const waiting = waiters?.length ? [`${waiters.length} waiting`] : [];
  const description = [summaryOf(object), ...waiting].join(", ");
  const id = { semaphore: "symbol-numeric", lock: holder ? "lock" : "unlock", condition: "broadcast" }[kind];
  return {
    key: `${kind} ${address}`,
    label: name,
    description,
    tooltip: `${name}: ${description}${holder ? `; ${holder.name} holds it` : ""}`,
    icon: { id, colour: holder?.hasEnded ? "errorForeground" : waiting.length > 0 ? "charts.red" : undefined },
    at: initialisedAt,
    children: [...holderRows(object), ...waiterRows(byTid, object)],
  };
}

function summaryOf({ kind, value, holder }: ObjectState): string {
  switch (kind) {
    case "semaphore":
      return `semaphore, value ${value}`;
    case "lock":
      return holder ? "lock, held" : "lock, free";
    case "condition":
      return "condition";
  }
}

function holderRows({ holder }: ObjectState): Row[] {
  if (!holder) return [];
  const { name, hasEnded, since } = holder;
  const description = hasEnded ? "ended while holding it" : `holds it${since ? ` since ${placeName(since)}` : ""}`;
  return [{ key: "holder", label: name, description, icon: { id: "key" }, at: since }];
}

function waiterRows(byTid: ThreadsByTid, { waiters }: ObjectState): Row[] {
  if (!waiters) return [damaged("Its list of waiters")];
  return waiters.map((tid) => byTid.row(tid, ({ at }) => (at ? `waits at ${placeName(at)}` : "waits")));
}
