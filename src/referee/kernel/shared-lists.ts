/** K7: a list that an interrupt handler or the scheduler changes is changed only with interrupts off. */

import { findCall, isInScheduler } from "../../board/monitor/calls";
import type { SiteId } from "../../machine/program";
import type { Referee } from "../referee";
import { interruptContextOf } from "./context";

/** The first change of each of the two kinds that one list has seen. */
interface Changes {
  readonly byKernel?: { readonly site: SiteId; readonly who: string };
  readonly unguarded?: { readonly site: SiteId; readonly call: string; readonly holdsLock: boolean };
}

/** Only so many lists are remembered for a change with interrupts on alone. */
const MOST_LISTS = 200;
/** The lists that these change, when a signal's handler calls them, are not the scheduler's own. */
const THREAD_CALLS = ["lock_acquire", "lock_release", "sema_up", "sema_down", "thread_exit"];

export function checkSharedLists(referee: Referee): void {
  const { board } = referee;
  const { machine, state, monitor } = board;
  const isInHandler = interruptContextOf(board);
  const lists = board.cell<ReadonlyMap<number, Changes>>(new Map());
  const isSchedulers = (): boolean => {
    const inner = findCall(board.running.call, "schedule", ...THREAD_CALLS);
    return (
      isInScheduler(board) && (inner === undefined || inner.name === "schedule" || board.running.status !== "running")
    );
  };

  machine.lists.onChange = (list, { site, name, initialises }) => {
    if (monitor.isOff || state.idleTid === undefined) return;
    const known = lists.get();
    const old = known.get(list);
    let changes: Changes | undefined;
    if (initialises) changes = old && {};
    else if (machine.interruptsEnabled) {
      const unguarded = { site, call: name, holdsLock: board.running.locks.length > 0 };
      if (!old?.unguarded && state.phase !== "boot" && (old ?? known.size < MOST_LISTS))
        changes = { ...old, unguarded };
    } else if (!old?.byKernel && (isInHandler() || isSchedulers())) {
      changes = { ...old, byKernel: { site, who: isInHandler() ? "an interrupt handler" : "the scheduler" } };
    }
    if (!changes) return;
    board.activity++;
    lists.set(new Map(known).set(list, changes));
    const { byKernel, unguarded } = changes;
    if (!byKernel || !unguarded) return;
    referee.warn("K7", String(unguarded.site), () => ({
      summary: `${referee.line(unguarded.site)} changes ${referee.names.nameAt(list, "list")} with interrupts on, and ${byKernel.who} changes it too`,
      details: [
        `${byKernel.who} does so in ${referee.line(byKernel.site)}`,
        `a tick in the middle of ${unguarded.call} would find the list half changed`,
        ...(unguarded.holdsLock ? ["the thread holds a lock there, but a lock does not stop an interrupt"] : []),
      ],
      hint: "turn interrupts off around the change; explore can look for the tick that does the harm",
      site: unguarded.site,
    }));
  };
}
