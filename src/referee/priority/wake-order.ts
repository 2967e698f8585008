/** P3: a semaphore, lock or condition wakes its highest waiter. */

import { exitSite, findAnyCall, findCall, type Call } from "../../board/monitor/calls";
import { blockedOn } from "../../board/monitor/synch";
import type { BoardThread } from "../../board/thread";
import type { SiteId } from "../../machine/program";
import type { SyncObject, Wait } from "../../target/threads";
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

const WAKING_CALLS = ["sema_up", "lock_release", "cond_signal"];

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
  board.monitor.watch(WAKING_CALLS, { exit: judge });
  board.notices.switching.listen(judge);
  checkSomebodyWakes(expected);
}

function checkSomebodyWakes(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  /** The waits that the running thread's call should end one of. */
  const waits = board.threadCell<readonly (Wait | undefined)[]>([]);
  const isOwn = ({ caller }: Call): boolean => !findAnyCall(caller, ...WAKING_CALLS, "cond_broadcast");
  board.monitor.watch(WAKING_CALLS, {
    enter(call) {
      if (!isOwn(call)) return;
      const [address = 0] = call.args;
      // A thread in cond_wait can be chosen before it has blocked.
      const isAboutToBlock = ({ call: own, isBlocked }: BoardThread): boolean =>
        !isBlocked && findAnyCall(own, "cond_wait")?.args[0] === address;
      const waiters = blockedOn(board, address);
      waits.set(
        board.running,
        waiters.length === 0 || board.live.some(isAboutToBlock) ? [] : waiters.map(({ wait }) => wait),
      );
    },
    exit(call) {
      const before = isOwn(call) ? waits.get(board.running) : [];
      if (before.length === 0 || !expected.isJudging) return;
      waits.set(board.running, []);
      const waiters = board.live.filter(
        ({ wait, isBlocked, status }) => isBlocked && status === "blocked" && before.includes(wait),
      );
      const highest = waiters.length === before.length ? expected.highestAbove(waiters, -1) : undefined;
      if (!highest?.wait || !("object" in highest.wait)) return;
      const [tid, object, site] = [highest.tid, highest.wait.object, exitSite(board, call)];
      referee.warn("P3", "", () => ({
        summary: `${referee.names.object(object)} should have woken ${referee.names.thread(tid)}, and woke nobody`,
        details: [`${call.name} was called${referee.names.at(call.site)}, and returned${referee.names.at(site)}`],
        hint: "if any thread waits, one of them must be woken",
        site,
      }));
    },
  });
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
