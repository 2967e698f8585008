/** threads/synch.h */

import type { Kernel } from "../kernel";
import { preemptIfOutranked } from "../scheduler/reschedule";
import { signalCondition, waitOnCondition } from "../synch/condition";
import { acquireLock, holdsLock, initLock, releaseLock, tryAcquireLock } from "../synch/lock";
import { initObject } from "../synch/objects";
import { semaDown, semaInit, semaTryDown, semaUp } from "../synch/semaphore";
import { argument } from "./arguments";
import type { CallTable } from "./table";

const first = (kernel: Kernel, args: number): number => argument(kernel, args, 0);
const second = (kernel: Kernel, args: number): number => argument(kernel, args, 1);

export const SYNCH_CALLS: CallTable = {
  sema_init: (kernel, args) => semaInit(kernel, first(kernel, args), second(kernel, args)),
  sema_down: (kernel, args) => semaDown(kernel, first(kernel, args)),
  sema_try_down: (kernel, args) => Number(semaTryDown(kernel, first(kernel, args))),
  sema_up: (kernel, args) => semaUp(kernel, first(kernel, args)),

  lock_init: (kernel, args) => initLock(kernel, first(kernel, args)),
  lock_acquire: (kernel, args) => acquireLock(kernel, first(kernel, args)),
  lock_try_acquire: (kernel, args) => Number(tryAcquireLock(kernel, first(kernel, args))),
  lock_release(kernel, args) {
    releaseLock(kernel, first(kernel, args), "lock_release");
    preemptIfOutranked(kernel);
  },
  lock_held_by_current_thread: (kernel, args) => Number(holdsLock(kernel, first(kernel, args))),

  cond_init(kernel, args) {
    initObject(kernel, "condition", first(kernel, args));
  },
  cond_wait: (kernel, args) => waitOnCondition(kernel, first(kernel, args), second(kernel, args)),
  cond_signal: (kernel, args) => signalCondition(kernel, first(kernel, args), second(kernel, args), "one"),
  cond_broadcast: (kernel, args) => signalCondition(kernel, first(kernel, args), second(kernel, args), "all"),
};
