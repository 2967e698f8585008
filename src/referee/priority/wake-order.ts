/** P3: a semaphore, lock or condition wakes its highest waiter. */

import { findCall } from "../../board/monitor/calls";
import { blockedOn } from "../../board/monitor/synch";
import type { SiteId } from "../../machine/program";
import type { SyncObject } from "../../target/threads";
import { atMost, type ExpectedPriorities } from "./expected";

/** A wake that passed over a higher waiter. It is wrong unless the same call wakes that one too. */
interface Suspect {
  readonly object: SyncObject;
  readonly woken: number;
  readonly wokenPriority: string;
  readonly higher: number;
  readonly higherPriority: number;
  readonly isDonated: boolean;
  readonly site: SiteId;
}

export function checkWakeOrder(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  const suspects = board.cell<Suspect | undefined>(undefined);
  const judge = (): void => {
    const suspect = suspects.get();
    if (!suspect) return;
    suspects.set(undefined);
    if (board.thread(suspect.higher)?.isBlocked) warn(expected, suspect);
  };
  board.notices.woken.listen((thread) => {
    const { wait } = thread;
    const { call, isDelivering } = board.running;
    if (
      !wait ||
      !("object" in wait) ||
      !wait.woken ||
      isDelivering ||
      !expected.isJudging ||
      findCall(call, "cond_broadcast")
    )
      return;
    // As a waiter, it has no part in the lock that it is about to take.
    thread.isBlocked = true;
    const own = expected.of(thread);
    thread.isBlocked = false;
    const higher = expected.highestAbove(blockedOn(board, wait.object.address), own.high);
    if (!higher || referee.isBroken("P3")) return;
    const higherPriority = expected.of(higher).low;
    const site = (wait.kind === "condition" ? findCall(call, "sema_up") : call)?.site ?? 0;
    const isDonated = expected.isMlfqs || higherPriority !== higher.basePriority;
    suspects.set({
      object: wait.object,
      woken: thread.tid,
      wokenPriority: atMost(own),
      higher: higher.tid,
      higherPriority,
      isDonated,
      site,
    });
  });
  board.monitor.watch(["sema_up", "lock_release", "cond_signal"], { exit: judge });
  board.notices.switching.listen(judge);
}

function warn(
  expected: ExpectedPriorities,
  { object, woken, wokenPriority, higher, higherPriority, isDonated, site }: Suspect,
): void {
  const { referee } = expected;
  const { names } = referee;
  const queue = object.kind === "condition" ? "cond_wait" : "sema_down";
  const hint = isDonated
    ? "a waiter's priority can change while it waits, so compare the waiters when one is woken"
    : object.kind === "condition"
      ? "a condition's list holds semaphores and not threads: rank each by the priority of the thread that waits on it"
      : "wake the waiter of the highest priority, not the first or the last";
  referee.warn("P3", "", () =>
    expected.confirms(higher, woken)
      ? {
          summary: `${names.object(object)} should have woken ${names.thread(higher)}, priority ${higherPriority}, and woke ${names.thread(woken)}, priority ${wokenPriority}`,
          details: [`${referee.line(site)} chose among the waiters that ${referee.definition(queue)} had queued`],
          hint,
          site,
        }
      : undefined,
  );
}
