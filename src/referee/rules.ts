/** Which rules a run is held to. */

import type { Board } from "../board/board";
import type { SignalTracker } from "../board/signals/tracker";
import { explainFailures } from "./failures";
import { checkInterruptContext, checkRunningThread } from "./kernel/context";
import { checkInterruptLevel } from "./kernel/interrupt-level";
import { explainLockPanics } from "./kernel/lock-panics";
import { checkMemory } from "./kernel/memory";
import { checkProgress } from "./kernel/progress";
import { checkSharedLists } from "./kernel/shared-lists";
import { checkMlfqs } from "./mlfqs/rules";
import { checkDonation } from "./priority/donation";
import { ExpectedPriorities } from "./priority/expected";
import { checkPicks } from "./priority/pick";
import { checkPreemption } from "./priority/preemption";
import { checkTimeSlice } from "./priority/time-slice";
import { checkWakeOrder } from "./priority/wake-order";
import { Referee } from "./referee";
import { ALL_RULES } from "./rule-ids";
import { checkDeliveries } from "./signals/delivery";
import { checkSignalCalls } from "./signals/calls";
import { checkSleep } from "./sleep";

export function addReferee(board: Board, signals: SignalTracker | undefined): void {
  const { scheduler, rulesOff } = board.config;
  if (rulesOff.includes(ALL_RULES)) return;
  const referee = new Referee(board);
  for (const check of [checkInterruptContext, checkRunningThread, checkMemory, checkSharedLists, checkInterruptLevel])
    check(referee);
  if (scheduler !== undefined) checkSleep(referee);
  if (scheduler === "mlfqs") checkMlfqs(referee);
  if (scheduler === "priority" || scheduler === "mlfqs") {
    const expected = new ExpectedPriorities(referee);
    if (scheduler === "priority") checkDonation(expected);
    for (const check of [checkWakeOrder, checkPicks, checkPreemption, checkTimeSlice]) check(expected);
  }
  checkProgress(referee);
  if (signals) for (const check of [checkSignalCalls, checkDeliveries]) check(referee, signals);
  explainLockPanics(referee);
  explainFailures(referee);
}
