/** From what the reference did, and how an output differs, to the rule that explains it. */

import type { EventOf } from "../../target/events";
import { SIG_CPU, SIG_UNBLOCK, isFatal, inSet, signalName } from "../../target/signals";
import { hasKernelLines, type Departure } from "./departure";
import {
  diagnoseAcceptance,
  diagnoseExtra,
  diagnoseMissing,
  diagnoseNumbers,
  diagnoseRefusal,
  tooEarly,
  type OutputClues,
} from "./diagnose-handlers";
import type { Diagnosis } from "./diagnosis";
import type { Fact, SignalRecord } from "./signal-record";
import type { RealOutput } from "./real-output";
import type { OwnLine, Transcript } from "./transcript";
import { Wording, shapeOf } from "./wording";

export interface Mismatch {
  readonly transcript: Transcript;
  readonly output: RealOutput;
  readonly departure: Departure;
  readonly history: SignalRecord;
}

/** None if no signal is involved. */
export function diagnose(mismatch: Mismatch): Diagnosis | undefined {
  const { transcript, departure, history } = mismatch;
  const wording = new Wording(transcript.threadNames);
  switch (departure.kind) {
    case "missing-handler":
      return diagnoseMissing(history, departure.handler, outputCluesOf(mismatch));
    case "wrong-numbers":
      return diagnoseNumbers(history, wording, departure.handler, departure.line.text);
    case "handler-order": {
      const evidence = history.facts.filter(({ event, passage }) => passage === departure.passage && "id" in event);
      return { rule: "D2", symptom: "handlers ran in another order", evidence, isDetail: true };
    }
    case "extra-line":
      return diagnoseExtra(history, wording, departure.line.text, departure.passage);
    case "stops":
      if (!departure.handler) return diagnoseCourse(history);
      return diagnoseMissing(history, departure.handler, { ...outputCluesOf(mismatch), isOtherwiseRight: false });
    case "own-line": {
      const { expected, line } = departure;
      const isSameMessage =
        expected && line && (shapeOf(line.text) === shapeOf(expected.text) || !transcript.ownTexts.has(line.text));
      return (isSameMessage ? diagnoseValue(history, expected, line.text) : undefined) ?? diagnoseCourse(history);
    }
  }
}

function outputCluesOf({ transcript, output, departure, history }: Mismatch): OutputClues {
  const { passages, ownTexts } = transcript;
  const texts = output.lines.map(({ text }) => text);
  const own = texts.filter((text) => ownTexts.has(text));
  const expected = passages.flatMap(({ line }) => line?.text ?? []);
  const later = new Set(expected.slice(departure.passage));
  return {
    isSilent: !hasKernelLines(transcript, output),
    hasPlainDelivery: passages.some(({ handlers }) => handlers.some(({ id }) => !history.lives.get(id)?.wasMasked)),
    showsRefusal: texts.some((text) => !ownTexts.has(text) && later.has(text.replace(/-1\b/g, "0"))),
    isOtherwiseRight: expected.every((text, index) => text === own[index]),
  };
}

/** The test printed another value. It comes from the last call that the same thread made, if that returns one. */
function diagnoseValue(
  { facts, lives, kernel }: SignalRecord,
  expected: OwnLine,
  actual: string,
): Diagnosis | undefined {
  const mine = facts.filter(({ event }) => event.thread === expected.thread).slice(0, -1);
  const sinceLastLine = mine.slice(
    mine.findLastIndex(({ event }) => event.kind === "output" && event.site !== 0 && event.text.endsWith("\n")) + 1,
  );
  const isError = /-1\b/.test(expected.text) !== /-1\b/.test(actual);
  const isNumeric = shapeOf(expected.text) === shapeOf(actual);
  const isCall = ({ event }: Fact): boolean => ["call", "signal-sent", "signal-refused"].includes(event.kind);
  const fact = sinceLastLine.findLast(isCall) ?? (isNumeric ? mine.findLast(isCall) : undefined);
  if (!fact) return undefined;
  const { event } = fact;
  if (event.kind === "signal-refused") return diagnoseAcceptance(fact, event);
  const life = event.kind === "signal-sent" && isError ? lives.get(event.id) : undefined;
  if (life) return diagnoseRefusal(life);
  if (event.kind !== "call") return undefined;

  const symptom = `${event.callee} gave another result`;
  if (/^signal$/i.test(event.callee)) return { rule: "M4", symptom, evidence: [fact] };
  const lastAsked = sinceLastLine.findLast(
    (other) => other.event.kind === "call" && other.event.callee !== "sigismember",
  );
  const callee = lastAsked?.event.kind === "call" ? lastAsked.event.callee : event.callee;
  if (callee !== "sigpending" || isError)
    return { rule: isError || callee === "sigprocmask" ? "M2" : "M1", symptom, evidence: [fact] };
  const latest = [...lives.values()].findLast(({ to, wasMasked }) => to.tid === expected.thread && wasMasked);
  if (!latest) return { rule: "M2", symptom, evidence: [fact] };
  const isIgnored = latest.fate === "ignored" || inSet(kernel.thread(expected.thread).pcb.ignored, latest.signal);
  return {
    rule: isIgnored ? "M5" : "M3",
    symptom: `sigpending does not agree on ${signalName(latest.signal)}`,
    evidence: [...latest.facts, fact],
  };
}

/** Threads ran in another order, or not at all. The latest signal that decides who runs is the suspect. */
function diagnoseCourse(history: SignalRecord): Diagnosis | undefined {
  for (const fact of history.facts.toReversed()) {
    const { event } = fact;
    if (event.kind === "signal-refused") return diagnoseAcceptance(fact, event);
    if (!("id" in event) || !(isFatal(event.signal) || event.signal === SIG_UNBLOCK)) continue;
    const life = history.lives.get(event.id);
    const evidence = life?.facts ?? [fact];
    if (event.kind === "signal-delivery") return { ...effectMissed(event, fact), evidence };
    if (life?.fate === "pending") return { ...tooEarly(history, life), evidence };
    if (life?.fate === "ignored")
      return { rule: "M5", symptom: `${signalName(event.signal)} took effect though it is ignored`, evidence };
  }
  return undefined;
}

function effectMissed({ effect, signal }: EventOf<"signal-delivery">, { wait }: Fact): Omit<Diagnosis, "evidence"> {
  if (effect === "ends") {
    const symptom = `the thread that ${signalName(signal)} ends went on, or was ended at another point`;
    return { rule: "D3", symptom, otherwise: signal === SIG_CPU ? "S6" : undefined };
  }
  if (effect === "not-blocked")
    return { rule: "D1", symptom: "SIG_UNBLOCK did something to a thread that was not blocked" };
  const symptom = "SIG_UNBLOCK did not ready its receiver at that dispatch, behind the threads that were ready";
  if (wait === "sleep" || wait === "yielding-sleep")
    return { rule: "D6", symptom: "SIG_UNBLOCK has another effect on a sleep" };
  return wait === "block"
    ? { rule: "D1", symptom }
    : { rule: "D5", symptom: "SIG_UNBLOCK has another effect on a waiter" };
}
