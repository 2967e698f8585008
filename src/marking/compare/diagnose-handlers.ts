/** Which rule is broken when a handler's line is missing, wrong or unexpected. */

import { IDLE_TID } from "../../kernel/config";
import { parentOf } from "../../kernel/threads";
import type { EventOf } from "../../target/events";
import { statusOf } from "../../target/lookup";
import { SIG_CHLD, SIG_CPU, SIG_KILL, SIG_UNBLOCK, SIG_USER, inSet, isSignal, signalName } from "../../target/signals";
import type { Diagnosis } from "./diagnosis";
import type { Fact, SignalRecord, RecordedSignal } from "./signal-record";
import type { HandlerRun } from "./transcript";
import type { Wording } from "./wording";

/** What the rest of the output says of a missing line. */
export interface OutputClues {
  /** No handler printed anything, anywhere. */
  readonly isSilent: boolean;
  /** The reference runs some handler of a signal that was never masked. */
  readonly hasPlainDelivery: boolean;
  /** A later line of the test has -1 where the reference's has 0. */
  readonly showsRefusal: boolean;
  /** The test's own lines are all as the reference's. */
  readonly isOtherwiseRight: boolean;
}

export function diagnoseMissing(
  { lives, facts }: SignalRecord,
  { id, signal, to }: HandlerRun,
  clues: OutputClues,
): Diagnosis {
  const life = lives.get(id);
  const evidence = life?.facts ?? [];
  const name = signalName(signal);
  const { isSilent, hasPlainDelivery, showsRefusal, isOtherwiseRight } = clues;
  const ownRule = signal === SIG_CHLD ? "S5" : signal === SIG_CPU ? "S6" : undefined;
  if (life && showsRefusal && !ownRule) return diagnoseRefusal(life);
  if (life?.wasMasked && !(isSilent && hasPlainDelivery)) {
    const symptom = `${name} was masked for a time, and did not come once it was unmasked`;
    return { rule: "M3", symptom, evidence, otherwise: isSilent ? "D2" : undefined };
  }
  if (isSilent && isOtherwiseRight) {
    return {
      rule: "D2",
      symptom: "no handler prints anything: they are empty, or never run",
      evidence,
      otherwise: ownRule,
    };
  }
  const dispositions = facts.filter(
    ({ event }) => event.kind === "call" && event.thread === to.tid && /^signal$/i.test(event.callee),
  );
  if (signal === SIG_KILL && !isOtherwiseRight && (life?.metMask || dispositions.length > 0)) {
    const symptom = `${name} was held off by the receiver's ${life?.metMask ? "mask" : "SIG_IGN"}`;
    if (!life?.metMask) return { rule: "M4", symptom, evidence: [...dispositions, ...evidence] };
    return { rule: "M1", symptom, evidence, otherwise: dispositions.length > 0 ? "M4" : undefined };
  }
  const restored = facts.filter(
    ({ event }) => event.kind === "disposition" && event.thread === to.tid && event.signal === signal,
  );
  if (restored.length > 0) {
    return {
      rule: "M4",
      symptom: `${name} stayed ignored after SIG_DFL`,
      evidence: [...restored, ...evidence],
      otherwise: ownRule ?? "D2",
    };
  }
  if (ownRule)
    return {
      rule: ownRule,
      symptom: `${name} was not raised, or its handler did not print here`,
      evidence,
      otherwise: "D2",
    };
  const wasWoken = facts.some(
    ({ event }) => event.kind === "signal-delivery" && event.effect === "wakes" && event.to === to.tid,
  );
  return {
    rule: "D2",
    symptom: `${name} was not delivered here, or its handler prints nothing`,
    evidence,
    otherwise: wasWoken ? "D1" : undefined,
  };
}

/** The reference's `kill` sent this signal, and the real one returned -1. */
export function diagnoseRefusal({ signal, crossedDead, fate, wasMasked, senders, facts }: RecordedSignal): Diagnosis {
  const symptom = `kill refused a ${signalName(signal)} that it should accept`;
  if (signal === SIG_KILL && crossedDead) return { rule: "T3", symptom, evidence: facts };
  if (fate === "ignored" || wasMasked || senders.length > 1) return { rule: "S3", symptom, evidence: facts };
  return { rule: signal === SIG_USER ? "S2" : "S1", symptom, evidence: facts };
}

/** The reference's `kill` refused, and the real one did not. */
export function diagnoseAcceptance(fact: Fact, { signal, reason, to }: EventOf<"signal-refused">): Diagnosis {
  const symptom = `kill accepted a ${signalName(signal)} that it should refuse`;
  const isDetail = to === IDLE_TID || (reason === "self" && signal !== SIG_KILL);
  return { rule: reason === "strict-kill" ? "S2" : "S1", symptom, evidence: [fact], isDetail };
}

export function diagnoseNumbers(
  { lives }: SignalRecord,
  wording: Wording,
  handler: HandlerRun,
  text: string,
): Diagnosis {
  const { signal, from, to, numbers } = handler;
  const life = lives.get(handler.id);
  const evidence = life?.facts ?? [];
  const earlier = life?.senders.slice(0, -1) ?? [];
  if (signal === SIG_CPU)
    return { rule: "S6", symptom: `the handler should print the lifetime, ${numbers[0]}`, evidence };
  if (signal === SIG_CHLD) {
    const symptom = `the handler should print the children created, ${numbers[0]}, and those alive, ${numbers[1]}`;
    if (earlier.length > 0)
      return { rule: "S4", symptom: `${symptom}: merging loses no death`, evidence, otherwise: "S5" };
    const [created = 0, alive = 0] = numbers;
    const countsIdle = to.tid === 1 && wording.fits([text], { ...handler, numbers: [created + 1, alive + 1] });
    return countsIdle
      ? { rule: "T2", symptom: "main counts idle among its children", evidence, isDetail: true }
      : { rule: "S5", symptom, evidence };
  }
  if (earlier.some((sender) => !/\d/.test(text) || wording.fits([text], { ...handler, from: sender }))) {
    return { rule: "S4", symptom: `a merged signal should name its last sender, ${from.tid}`, evidence };
  }
  return {
    rule: "D2",
    symptom: `the handler should print the sender, ${from.tid}, and the receiver, ${to.tid}`,
    evidence,
  };
}

/** Looks for a signal that the reference did not deliver in this passage, and that the line could be about. */
export function diagnoseExtra(
  history: SignalRecord,
  wording: Wording,
  text: string,
  passage: number,
): Diagnosis | undefined {
  const lives = [...history.lives.values()].reverse().filter((life) => couldPrint(wording, text, life));
  const first = (
    isSuspect: (life: RecordedSignal) => boolean,
    finding: (life: RecordedSignal) => Omit<Diagnosis, "evidence">,
  ): Diagnosis | undefined => {
    const life = lives.find(isSuspect);
    return life && { ...finding(life), evidence: life.facts };
  };
  return (
    first(
      (life) => life.fate === "delivered" && life.passage === passage && life.senders.length > 1,
      ({ signal }) => ({
        rule: "S4",
        symptom: `${signalName(signal)} was delivered once for each time that it was sent`,
      }),
    ) ??
    first(
      ({ fate }) => fate === "pending",
      (life) => tooEarly(history, life),
    ) ??
    first(
      ({ fate }) => fate === "ignored",
      ({ signal }) => ({ rule: "M5", symptom: `${signalName(signal)} was delivered though it is ignored` }),
    ) ??
    neverRaised(history, wording, text) ??
    first(
      ({ fate }) => fate === "receiver-ended",
      ({ signal }) => ({
        rule: "D3",
        symptom: `${signalName(signal)} was delivered to a thread that another signal ends`,
        isDetail: true,
      }),
    ) ??
    first(
      ({ signal }) => signal !== SIG_UNBLOCK && wording.signalsOf(text) !== undefined,
      ({ signal }) => ({ rule: "S4", symptom: `${signalName(signal)} was delivered more than once`, otherwise: "D2" }),
    )
  );
}

function couldPrint(wording: Wording, text: string, { signal, senders, to }: RecordedSignal): boolean {
  if (signal === SIG_UNBLOCK) return wording.signalsOf(text)?.includes(signal) ?? false;
  if (wording.signalsOf(text)) return wording.couldBe(text, signal);
  if (signal !== SIG_USER) return /\d/.test(text);
  return senders.some((from) => wording.fits([text], { id: 0, signal, from, to, numbers: [], text: "" }));
}

export function tooEarly(
  { kernel }: SignalRecord,
  { signal, to, wasMasked }: RecordedSignal,
): Omit<Diagnosis, "evidence"> {
  const name = signalName(signal);
  const receiver = kernel.thread(to.tid);
  if (inSet(receiver.pcb.mask, signal)) return { rule: "M3", symptom: `${name} was delivered while it was masked` };
  if (wasMasked)
    return { rule: "M3", symptom: `${name} was delivered by unmasking it, before any dispatch`, isDetail: true };
  if (signal === SIG_UNBLOCK) return { rule: "D1", symptom: `${name} took effect before the next dispatch` };
  if (statusOf(receiver) === "blocked")
    return { rule: "D4", symptom: `${name} was delivered to a blocked thread`, otherwise: "D2" };
  return { rule: "D2", symptom: `${name} was delivered too early, before its receiver was picked to run` };
}

/** A refused `kill`, the end of an orphan, or a lifetime that has not run out. */
function neverRaised({ facts, kernel }: SignalRecord, wording: Wording, text: string): Diagnosis | undefined {
  for (const fact of facts.toReversed()) {
    const { event } = fact;
    if (event.kind === "signal-refused" && isSignal(event.signal) && wording.couldBe(text, event.signal)) {
      return diagnoseAcceptance(fact, event);
    }
    if (
      event.kind === "thread-ended" &&
      wording.couldBe(text, SIG_CHLD) &&
      parentOf(kernel, kernel.thread(event.thread))?.end
    ) {
      return { rule: "S5", symptom: "SIG_CHLD was sent for a thread whose parent has ended", evidence: [fact] };
    }
    if (event.kind === "lifetime" && wording.signalsOf(text)?.every((signal) => signal === SIG_CPU)) {
      return { rule: "S6", symptom: "SIG_CPU came though the lifetime had not run out", evidence: [fact] };
    }
  }
  return undefined;
}
