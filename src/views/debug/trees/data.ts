/** Rows for the data of a user's own kernel. */

import type { DataState, ThreadState } from "../../../debugger/inspect/state-body";
import type { ThreadsByTid, Row } from "./row";

/** An element of a list that is a thread is shown as that thread. */
export function dataRow(byTid: ThreadsByTid, { name, value, tid, children }: DataState): Row {
  if (tid !== undefined) return { ...byTid.row(tid, priorityNote), key: name };
  const rows = children?.map((child) => dataRow(byTid, child));
  return { key: name, label: name, description: value, icon: { id: "symbol-field" }, children: rows };
}

export function priorityNote({ pcb }: ThreadState): string | undefined {
  return pcb?.priority === undefined ? undefined : `priority ${pcb.priority}`;
}
