/** K1 and K2: calls that are made where no thread can wait. */

import type { Board } from "../../board/board";
import { variableBeside } from "../../board/build/image";
import { isTimerVector } from "../../board/interrupts";
import { findCall, INTERRUPT, type Call } from "../../board/monitor/calls";
import type { Site, SiteId } from "../../machine/program";
import type { Referee } from "../referee";

const MAY_WAIT = [
  "thread_yield",
  "thread_block",
  "thread_exit",
  "sema_down",
  "lock_acquire",
  "cond_wait",
  "timer_sleep",
];
/** These only pass a call on to `thread_current`, so the mistake is their caller's. */
const NEEDS_THREAD =
  /^(?:thread_(?:current|name|tid|get_(?:priority|nice|recent_cpu)|yield|block|exit)|(?:lock|sema|cond)_\w+)$/;

/** What the kernel's `intr_context ()` would return. */
export function interruptContextOf(board: Board): () => boolean {
  const { program, memory } = board.machine;
  const variable = variableBeside(program, "intr_context", "in_external_intr");
  const address = variable && program.globals.get(variable);
  return () => (address === undefined ? board.state.devices.irqInService !== 0 : memory.u8(address) !== 0);
}

/**
 * K1: while `intr_context ()` is true, nothing yields, blocks or takes a lock. A kernel's `thread_yield` may test for
 * that itself, so a call is judged by its effect: a panic, a switch, or a lock that is taken.
 */
export function checkInterruptContext(referee: Referee): void {
  const { board } = referee;
  const isInHandler = interruptContextOf(board);
  const check = (): void => {
    const call = isInHandler() ? outermostWaitingCall(board.running.call) : undefined;
    if (!call) return;
    const vector = findCall(call, INTERRUPT)?.args[0];
    const where = isTimerVector(board, vector) ? "the timer's interrupt" : "an interrupt handler";
    const what =
      call.caller?.site === call.site && call.caller.name !== INTERRUPT
        ? `${call.caller.name}, which calls ${call.name},`
        : call.name;
    referee.warn("K1", String(call.site), () => ({
      summary: `${what} was called in ${where}, from ${referee.line(call.site)}`,
      details: [
        "a handler runs on the stack of whichever thread it has interrupted, so it must not yield, block or take a lock",
      ],
      hint:
        call.name === "thread_yield"
          ? "where a handler can reach this line, ask for the yield with intr_yield_on_return"
          : "share data with a handler by turning interrupts off, and leave any waiting to a thread",
      site: call.site,
    }));
  };
  board.monitor.watch("debug_panic", { enter: check });
  board.monitor.watch("lock_acquire", { exit: check });
  board.notices.switching.listen(check);
}

function outermostWaitingCall(innermost: Call | undefined): Call | undefined {
  let found: Call | undefined;
  for (let call = innermost; call && call.name !== INTERRUPT; call = call.caller)
    if (MAY_WAIT.includes(call.name)) found = call;
  return found;
}

/** K2: while the thread whose stack is in use is not THREAD_RUNNING, nothing needs a running thread. */
export function checkRunningThread(referee: Referee): void {
  const { board } = referee;
  const { monitor, structs } = board;
  const hasFirstThread = board.cell(false);
  const check = (): void => {
    const { status, tid, address } = board.running;
    if (status === "running" || !structs.hasMagic(address)) return;
    referee.warn("K2", "", () => {
      const { callee, site } = callThatNeedsThread(board, tid);
      const needs = callee === "thread_current" ? "" : ", and needs a running thread";
      return {
        summary: `${callee} was called from ${referee.line(site)} while ${referee.names.thread(tid)} was ${status}${needs}`,
        details: ["from the change of a thread's status until the end of the switch, no thread is running"],
        hint: /^(?:printf|puts|msg|malloc|calloc|free)$/.test(callee)
          ? `${callee} takes a lock, which only a running thread can do: call it before the status changes, or after the switch`
          : "use running_thread there, or make the call before the status changes",
        site,
      };
    });
  };
  const checkAtBoot = (): void => {
    const { status, tid, address } = board.running;
    if (status === "running" && structs.hasMagic(address)) return;
    referee.warn("K2", "", () => {
      const { callee, site } = callThatNeedsThread(board, tid);
      return {
        summary: `${callee} was called from ${referee.line(site)} before the first thread was running`,
        details: [
          `it works only once ${referee.definition("thread_init")} has given that thread its magic number and the status THREAD_RUNNING`,
        ],
        hint:
          board.machine.program.sites[site]?.function.symbol.name === "init_thread"
            ? "init_thread also runs for the first thread, which has no parent: leave that thread out, or move this to thread_create"
            : "thread_init must set up the first thread, and mark it THREAD_RUNNING, before this call",
        site,
      };
    });
  };
  monitor.watch("thread_init", { exit: () => hasFirstThread.set(true) });
  monitor.watch("lock_acquire", { enter: () => void (board.state.idleTid !== undefined && check()) });
  monitor.watch("debug_panic", {
    enter(call) {
      if (panickingFunction(board, call) !== "thread_current") return;
      if (hasFirstThread.get()) check();
      else checkAtBoot();
    },
  });
}

/** The user's line that led to `thread_current`, and the function that it called. */
function callThatNeedsThread(board: Board, tid: number): { callee: string; site: SiteId } {
  const ids = board.thread(tid)?.stack?.frames.map(({ site }) => site) ?? [];
  const sites = ids.map((id) => board.machine.program.sites[id]);
  const index = sites.findLastIndex((site) => site && !passesOn(site));
  return { callee: sites[index + 1]?.function.symbol.name ?? "thread_current", site: ids[index] ?? 0 };
}

/** The function that a call of `debug_panic` names. */
export function panickingFunction({ machine: { memory } }: Board, { args: [, , name = 0] }: Call): string {
  const bytes = memory.bytes(name, 32);
  return String.fromCharCode(...bytes.subarray(0, bytes.indexOf(0)));
}

function passesOn({ function: { isLibrary, symbol } }: Site): boolean {
  return isLibrary || NEEDS_THREAD.test(symbol.name);
}
