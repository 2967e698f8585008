/** Who waits for what since which line, and what went wrong earlier that could have freed them. */

import { andList } from "../common/text";
import type { Namer } from "../run/namer";
import { threadOf, blockerOf } from "../target/lookup";
import { SIG_UNBLOCK, inSet, isFatal } from "../target/signals";
import type { ConditionWait, QueueWait, Thread } from "../target/threads";
import { endPhrase, pendingReason, signalFrom, threadActivity } from "./reasons";
import { referenceOf, cite } from "./reference/rules";
import { table, type Report } from "./report";

/** Something that explains a wait which never ends, and what would mend it. */
interface Clue {
  readonly fact: string;
  readonly hint?: string;
}

const MOST_CLUES = 10;

export function threadTable(namer: Namer, tids: readonly number[]): string[] {
  return table(tids, (tid) => [namer.thread(tid), threadActivity(namer, threadOf(namer.target, tid))]);
}

/** Without `idle`. It does not follow a list in memory, which a faulty program may have broken. */
export function livingThreads({ target }: Namer): Thread[] {
  return target.state.threads.filter(({ tid, end }) => !end && tid !== target.idleTid);
}

export function deadlockReport(namer: Namer): Report {
  const threads = livingThreads(namer);
  const clues = cluesOf(namer, threads);
  const cycle = findCycle(namer, threads);
  return {
    title: `deadlock at tick ${namer.target.state.tick}: no thread can run`,
    details: [
      ...threadTable(
        namer,
        threads.map(({ tid }) => tid),
      ),
      ...clues.map(({ fact }) => fact),
    ],
    hint: cycle ? lockOrderHint(namer, cycle) : (clues.find(({ hint }) => hint)?.hint ?? generalHint(namer, threads)),
  };
}

/** Adds to the report of a hang what each thread is doing, and what is known of why. */
export function withThreads(namer: Namer, { title, details, hint }: Report): Report {
  const threads = livingThreads(namer);
  const clues = cluesOf(namer, threads);
  const cycle = findCycle(namer, threads);
  const rows = threadTable(
    namer,
    threads.map(({ tid }) => tid),
  );
  return {
    title,
    details: [...rows, ...clues.map(({ fact }) => fact), ...details],
    hint: hint ?? (cycle ? lockOrderHint(namer, cycle) : clues.find((clue) => clue.hint)?.hint),
  };
}

export function lockCycleReport(namer: Namer, tids: readonly number[]): Report {
  const { state } = namer.target;
  const othersRun = livingThreads(namer).some(({ pcb, wait }) => pcb.status === "ready" || wait?.kind === "sleep");
  const what = othersRun ? "these threads wait for one another's locks, and can never run again" : "no thread can run";
  const listed = othersRun ? tids.toSorted((a, b) => a - b) : livingThreads(namer).map(({ tid }) => tid);
  return {
    title: `deadlock at tick ${state.tick}: ${what}`,
    details: threadTable(namer, listed),
    hint: lockOrderHint(namer, tids),
  };
}

export function lockOrderHint(namer: Namer, cycle: readonly number[]): string {
  const locks = cycle.flatMap((tid) => {
    const { wait } = threadOf(namer.target, tid);
    return wait?.kind === "lock" ? [namer.objectName(wait.object)] : [];
  });
  return `take ${locks.length > 6 ? "these locks" : andList(locks.sort())} in the same order in every thread`;
}

function findCycle({ target }: Namer, threads: readonly Thread[]): number[] | undefined {
  const seen = new Set<Thread>();
  for (const first of threads) {
    const chain: Thread[] = [];
    let at: Thread | undefined = first;
    for (; at && !at.end && !seen.has(at); at = blockerOf(target, at)) {
      seen.add(at);
      chain.push(at);
    }
    if (at && chain.includes(at)) return chain.slice(chain.indexOf(at)).map(({ tid }) => tid);
  }
  return undefined;
}

/** What is known of why these threads wait, each fact once. */
export function cluesOf(namer: Namer, threads: readonly Thread[]): Clue[] {
  const clues = new Map<string, Clue>();
  for (const thread of threads) {
    if (clues.size >= MOST_CLUES) break;
    for (const clue of [...signalClues(namer, thread), ...waitClues(namer, thread)]) clues.set(clue.fact, clue);
  }
  const faultyCall = faultyCallClue(namer, threads);
  return [...(faultyCall ? [faultyCall] : []), ...clues.values()];
}

/** A thread that stands in a call without a declaration may have passed something else than it meant. */
export function faultyCallClue(namer: Namer, threads: readonly Thread[]): Clue | undefined {
  const { target } = namer;
  const call = target.machine.program.linked.faultyCalls.find(({ place }) =>
    threads.some((thread) => namer.placeOf(target.siteOf(thread)) === place),
  );
  const hint = "include the header that declares the function";
  return call && { fact: `at ${namer.place(call.place)}, ${call.message}`, hint };
}

function signalClues(namer: Namer, thread: Thread): Clue[] {
  if (!referenceOf(namer)) return [];
  const name = namer.thread(thread.tid);
  return thread.pending.flatMap((pending): Clue[] => {
    const isMasked = inSet(thread.pcb.mask ?? 0, pending.signal);
    if (pending.signal === SIG_UNBLOCK && isMasked) {
      const fact = `${signalFrom(namer, pending)}, sent${namer.at(pending.sent.site)}, would wake ${name}, but it is in that thread's mask (M3)`;
      return [{ fact, hint: `take SIG_UNBLOCK out of the mask of ${name} before it blocks` }];
    }
    if (isMasked || thread.pcb.status !== "blocked" || !isFatal(pending.signal)) return [];
    const fact = pendingReason(namer, thread, pending).replace(/\.$/, " (D4)");
    return [{ fact, hint: `send SIG_UNBLOCK to ${name} too: it ends when it is next picked` }];
  });
}

function waitClues(namer: Namer, thread: Thread): Clue[] {
  const { wait } = thread;
  if (!wait || thread.pcb.status !== "blocked") return [];
  if ("object" in wait) return objectClues(namer, wait);
  const reference = referenceOf(namer);
  if (wait.kind !== "block" || !reference) return [];
  const { earlyUnblock } = reference.thread(thread.tid);
  const name = namer.thread(thread.tid);
  if (inSet(thread.pcb.ignored ?? 0, SIG_UNBLOCK)) {
    return [
      { fact: `${name} ignores SIG_UNBLOCK (M5)`, hint: `set SIG_UNBLOCK back to SIG_DFL before ${name} blocks` },
    ];
  }
  if (!earlyUnblock) return [];
  return [
    {
      fact: `SIG_UNBLOCK from ${namer.thread(earlyUnblock.tid)}, sent${namer.at(earlyUnblock.site)}, came too early: ${name} had not blocked yet, so the signal was used up (D1)`,
      hint: "turn interrupts off before the thread says that it will block, or use a semaphore, which remembers a wake-up",
    },
  ];
}

function objectClues(namer: Namer, { object }: QueueWait | ConditionWait): Clue[] {
  const { target } = namer;
  const { given, taken, unheard, spentOn, initialised } = target.state.objects.get(object.address) ?? {};
  const name = namer.object(object);
  const holder = object.kind === "lock" ? target.holderOf(object.address) : undefined;
  if (holder?.end) {
    const fact = `${namer.thread(holder.tid)} ${endPhrase(namer, holder.end)} at tick ${holder.end.tick}, and ${name} stayed held`;
    return holder.end.cause === "signal"
      ? [
          {
            fact: `${fact}${cite(namer, "D7")}`,
            hint: "end a thread only where it holds no lock, or ask it to stop with a flag",
          },
        ]
      : [{ fact, hint: `release ${namer.objectName(object)} before the thread ends` }];
  }
  if (spentOn !== undefined && !holder) {
    const end = threadOf(target, spentOn).end;
    const fact = `a wake-up of ${name} was spent on ${namer.thread(spentOn)}, which ${end ? endPhrase(namer, end) : "ended"} before it ran (D7)`;
    return [{ fact, hint: "wake one more waiter for each one that a signal ends" }];
  }
  if (object.kind === "lock") return [];
  if (!given) {
    const verb = object.kind === "condition" ? "signalled" : "raised";
    return [
      { fact: `nobody has ${verb} ${name} since it was initialised${initialised ? namer.at(initialised.site) : ""}` },
    ];
  }
  const giver = namer.thread(given.tid);
  if (object.kind === "semaphore") {
    const taker = taken ? `, and ${namer.thread(taken.tid)} last lowered it${namer.at(taken.site)}` : "";
    return [{ fact: `${giver} last raised ${name}${namer.at(given.site)}${taker}` }];
  }
  if (!unheard) return [{ fact: `${giver} last signalled ${name}${namer.at(given.site)}` }];
  return [
    {
      fact: `${giver} signalled ${name}${namer.at(given.site)} too early: nobody was waiting yet, and a condition does not remember`,
      hint: "keep the state in a variable, and wait in a loop that tests it: while (!ready) cond_wait (...);",
    },
  ];
}

function generalHint(namer: Namer, threads: readonly Thread[]): string {
  const waits = threads.flatMap(({ wait }) => (wait && wait.kind !== "lock" ? [wait] : []));
  const last = waits.at(-1);
  if (!last || !("object" in last))
    return "some thread must wake a thread in thread_block, with thread_unblock or SIG_UNBLOCK";
  const name = namer.objectName(last.object);
  return last.kind === "condition"
    ? `signal ${name} after each change that a waiter could be waiting for, with cond_broadcast if several could be`
    : `check that each sema_down of ${name} has a sema_up, in a thread that can still reach it`;
}
