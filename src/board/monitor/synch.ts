/** Semaphores, locks and conditions. What the kernel does with its own, inside one of its calls, makes no event. */

import type { SyncHistory, SyncObject } from "../../target/threads";
import type { Board } from "../board";
import type { BoardThread } from "../thread";
import { INTERRUPT, type Call } from "./calls";

export function watchSynchronisation(board: Board): void {
  const { monitor, state } = board;
  const record = (kind: SyncObject["kind"], address: number, change: Partial<SyncHistory>): SyncObject => {
    const history = historyAt(board, kind, address);
    state.objects.set(address, { ...history, ...change });
    return history.object;
  };
  const take = (kind: SyncObject["kind"], call: Call): void => {
    if (!isOwn(board, call)) return;
    board.emit(
      { kind: "acquire", object: record(kind, call.args[0] ?? 0, { taken: board.stamp(call.site) }) },
      call.site,
    );
  };
  const give = (kind: SyncObject["kind"], call: Call): void => {
    if (!isOwn(board, call)) return;
    const address = call.args[0] ?? 0;
    const heard = blockedOn(board, address).length > 0;
    const object = record(kind, address, { given: board.stamp(call.site), unheard: !heard });
    board.emit({ kind: "release", object, heard }, call.site);
  };
  const takeLock = (call: Call): void => {
    board.running.locks = [...board.running.locks, call.args[0] ?? 0];
    take("lock", call);
  };
  for (const [name, kind] of [
    ["sema_init", "semaphore"],
    ["lock_init", "lock"],
    ["cond_init", "condition"],
  ] as const) {
    monitor.watch(name, {
      enter(call) {
        if (!isOwn(board, call)) return;
        state.objects.delete(call.args[0] ?? 0);
        historyAt(board, kind, call.args[0] ?? 0);
      },
    });
  }
  monitor.watch("sema_down", { exit: (call) => take("semaphore", call) });
  monitor.watch("sema_try_down", { exit: (call, result) => void (result & 0xff && take("semaphore", call)) });
  monitor.watch("sema_up", { enter: (call) => give("semaphore", call) });
  monitor.watch("lock_acquire", { exit: takeLock });
  monitor.watch("lock_try_acquire", { exit: (call, result) => void (result & 0xff && takeLock(call)) });
  monitor.watch("lock_release", {
    enter(call) {
      board.running.locks = board.running.locks.filter((lock) => lock !== call.args[0]);
      give("lock", call);
    },
  });
  monitor.watch("cond_wait");
  monitor.watch(["cond_signal", "cond_broadcast"], { enter: (call) => give("condition", call) });
}

/** Whether the program made this call itself. `cond_wait` releases and takes the program's lock for it. */
function isOwn({ state }: Board, { name, caller }: Call): boolean {
  const outer = caller?.name === "cond_wait" && name.startsWith("lock_") ? caller.caller : caller;
  return state.phase !== "boot" && (!outer || outer.name === "run_test" || outer.name === INTERRUPT);
}

function historyAt(board: Board, kind: SyncObject["kind"], address: number): SyncHistory {
  const { objects } = board.state;
  let history = objects.get(address);
  if (history?.object.kind !== kind) {
    const initialised = board.stamp(board.running.call?.site ?? 0);
    history = { object: { kind, address }, initialised, taken: undefined, given: undefined, unheard: false };
    objects.set(address, history);
  }
  return history;
}

export function objectAt(board: Board, kind: SyncObject["kind"], address: number): SyncObject {
  return historyAt(board, kind, address).object;
}

/** The threads that wait for the object at this address, and have not been woken. */
export function blockedOn({ live }: Board, address: number): BoardThread[] {
  return live.filter(({ isBlocked, wait }) => isBlocked && wait && "object" in wait && wait.object.address === address);
}

/** The thread that has taken this lock and not released it. */
export function lockOwner({ live }: Board, lock: number): BoardThread | undefined {
  return live.find(({ locks }) => locks.includes(lock));
}
