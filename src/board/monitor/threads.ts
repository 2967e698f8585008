/** The beginning and the end of threads. */

import { NO_SITE } from "../../machine/program";
import type { Board } from "../board";
import { pageOf } from "../layout";
import { BoardThread } from "../thread";
import { findCall, userSite } from "./calls";

export function watchThreads(board: Board): void {
  const { monitor, state, structs, image } = board;
  const newPage = board.threadCell(0);
  monitor.watch("thread_init", {
    exit() {
      const main = board.running;
      main.name = structs.nameOf(main.address) || main.name;
      main.tid = state.running = structs.read(main.address, "tid") || main.tid;
    },
  });
  monitor.watch("palloc_get_multiple", {
    exit: (call, page) => void (findCall(call, "thread_create") && newPage.set(board.running, page)),
  });
  monitor.watch("thread_create", {
    enter: () => newPage.set(board.running, 0),
    // Some kernels make a new thread ready without thread_unblock.
    exit: (_call, tid) => void (tid > 0 && !board.thread(tid) && adoptThread(board, newPage.get(board.running))),
  });
  monitor.watch("palloc_free_multiple", {
    enter({ args: [page = 0] }) {
      const thread = board.threadInPage(page);
      if (!thread || thread === board.running) return;
      endThread(board, thread);
      thread.stack = undefined;
      board.retireThread(thread);
    },
  });
  monitor.watch(["thread_exit", "thread_start", "schedule", ...(image.scheduleTail ? [image.scheduleTail] : [])]);
}

/** The thread whose `struct thread` lies here. One that the kernel has just created is added. None if it is no thread. */
export function adoptThread(board: Board, address: number): BoardThread | undefined {
  const { running, structs, state, machine } = board;
  const known = board.threadInPage(address);
  if (known || address !== pageOf(address)) return known?.address === address ? known : undefined;
  if (!machine.memory.allows(address, structs.pcbSize, true) || !structs.hasMagic(address)) return undefined;
  const call = findCall(running.call, "thread_create");
  const ownTid = structs.read(address, "tid") ?? 0;
  // A kernel that has not given the thread a tid yet, or uses one again, still gets one for each thread.
  const tid = ownTid > 0 && !board.thread(ownTid) ? ownTid : (state.threads.at(-1)?.tid ?? 0) + 1;
  const isIdle = state.idleTid === undefined && findCall(call, "thread_start") !== undefined;
  const created = isIdle ? { tid: 0, site: NO_SITE, tick: 0 } : board.stamp(call?.site ?? NO_SITE);
  const thread = new BoardThread(structs, address, tid, structs.nameOf(address), created);
  const isMlfqs = board.config.scheduler === "mlfqs";
  thread.basePriority = isMlfqs ? undefined : call?.args[1];
  thread.priority = thread.basePriority;
  if (isIdle) state.idleTid = tid;
  board.addThread(thread);
  board.emit(
    { kind: "thread-created", child: tid, name: thread.name, priority: thread.priority },
    created.site,
    created.tid,
  );
  board.notices.threadCreated.post(thread, running);
  return thread;
}

/** The thread will not be run again, unless the kernel is faulty. */
export function endThread(board: Board, thread: BoardThread): void {
  if (thread.end) return;
  const exit = findCall(thread.call, "thread_exit");
  const caller = exit && board.machine.program.sites[exit.site]?.function.symbol.name;
  const site = caller === "kernel_thread" ? NO_SITE : userSite(board, thread);
  const cause = caller === "kernel_thread" ? "returned" : "thread_exit";
  thread.end = thread.fatalSignal ?? { cause, site, tick: board.state.tick };
  thread.wait = undefined;
  board.retireThread(thread);
  board.emit({ kind: "thread-ended", end: thread.end }, thread.end.site, thread.tid);
  board.notices.threadEnded.post(thread);
}
