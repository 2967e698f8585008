/** What a search of schedules needs of a user's kernel. */

import { Hasher } from "../common/hasher";
import { markSites, type SearchSupport } from "../target/search";
import type { Cpu } from "./cpu";

export function searchSupportOf(cpu: Cpu): SearchSupport {
  const { board } = cpu;
  const { state, machine } = board;
  return {
    pointMarks: markSites(machine.program, () => false),
    isAtPoint: () => state.next === "rest",
    canTick: () => !state.ending && state.phase === "test" && machine.interruptsEnabled,
    couldPreempt: () => true,
    isOnlyWaiting: () => false,
    tickHere() {
      cpu.tickHere();
      return false;
    },
    clockCalls: new Set(),
    sleepCalls: new Set(),
    chargesTicks: board.config.scheduler === "mlfqs",
    ticksToDeadline: () => Infinity,
    hashState: () => new Hasher().addWide(machine.fingerprint()).value,
    addClock: (hasher) => void hasher.addWide(state.tick),
  };
}
