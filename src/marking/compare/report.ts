/** Tells a comparison: where the output departs, what the reference did there, and which rule explains it. */

import { count } from "../../common/text";
import type { Report } from "../../explain/report";
import { signalName } from "../../target/signals";
import { showLine } from "../check/lines";
import type { Comparison } from "./compare";
import type { Departure } from "./departure";
import type { Mismatch } from "./diagnose";
import type { Diagnosis } from "./diagnosis";
import { flagsOf } from "./readings";
import type { OutputLine } from "./real-output";
import { GUIDE, ORIGIN_NAMES, RULES } from "./rules";

const MOST_EVENTS = 8;
const OWN_KERNEL = "to see where the kernel goes wrong, run the test on its source: pintoscope run TEST.c --kernel own";

/** The sections of the guide on the assertions that a first attempt at signals runs into. */
const PANIC_SECTIONS: readonly (readonly [RegExp, string])[] = [
  [/thread_current|THREAD_RUNNING/, "thread_current--inside-schedule-"],
  [/lock_acquire|sema_down|console/, "printf--inside-schedule-"],
  [/thread_unblock|THREAD_BLOCKED/, "sig_unblock"],
  [/is_thread|is_interior|list_remove|schedule/, "ending-the-picked-thread"],
];

/** `fileName` is that of the real output. */
export function comparisonReport(comparison: Comparison, fileName: string): Report {
  const { verdict, reference, output, run, mismatch, finding, caveat } = comparison;
  const title = `${verdict}: ${showLine(reference.testName)}`;
  const flags = flagsOf(run.changes);
  const others = comparison.checked?.kind === "passed" ? (comparison.checked.otherLines ?? 0) : 0;
  const remark = `the kernel printed ${count(others, "more line")}, as for debugging, which ${others > 1 ? "cost" : "costs"} nothing`;
  if (verdict === "pass") return { title, details: others > 0 ? [remark] : [] };
  if (verdict === "another reading") return { title, details: [`the reference gives this output with ${flags}`] };

  const where = ({ number }: OutputLine): string => `${showLine(fileName)}:${number}`;
  const { panic } = output;
  const details = [
    ...(caveat === undefined ? [] : [caveat]),
    ...(mismatch && !finding?.isStated ? describeDeparture(mismatch, where) : []),
    ...(panic && verdict === "panic" ? [`${where(panic)}: the kernel ${describePanic(panic)}`] : []),
    ...(mismatch ? describeReference(mismatch, finding, flags) : []),
    ...describeRule(mismatch, finding),
  ];
  if (verdict === "panic" && /!intr_context/.test(panic?.text ?? "")) {
    const caller = /\bin (\w+) ?\(\)/.exec(panic?.text ?? "")?.[1] ?? "a function that may wait";
    const suspect =
      caller === "thread_yield" ? "look at sema_up and thread_unblock, which handlers call" : "a handler may not wait";
    return { title, details: [...details, `${caller} ran in an interrupt handler: ${suspect}`], hint: OWN_KERNEL };
  }
  const panicSection = verdict === "panic" ? PANIC_SECTIONS.find(([sign]) => sign.test(panic?.text ?? "")) : undefined;
  const section = panicSection?.[1] ?? (finding && RULES[finding.rule].section);
  return {
    title,
    details,
    hint:
      section && reference.usesSignals ? `see ${GUIDE}#${section}` : verdict === "undecided" ? undefined : OWN_KERNEL,
  };
}

function describePanic({ text }: OutputLine): string {
  return /booting|^PiLo|^Pintos hda/i.test(text)
    ? "rebooted, as after a triple fault"
    : `said: ${showLine(text.trim())}`;
}

function describeDeparture({ departure, transcript, output }: Mismatch, where: (line: OutputLine) => string): string[] {
  const last = output.lines.at(-1);
  const at = departure.at ?? last;
  const passage = transcript.passages[departure.passage];
  const handler = "handler" in departure ? departure.handler : undefined;
  const isExtra = departure.kind === "extra-line";
  const expected = handler ? `${handler.text}  (in any words)` : (passage?.line?.text ?? "(nothing more)");
  const due = isExtra && passage?.handlers.length ? passage.handlers.slice(0, 3).map(({ text }) => text) : [];
  return [
    `${at ? `${where(at)}: ` : ""}${headline(departure, last !== undefined)}`,
    ...[...due, expected].map((text) => `  reference: ${showLine(text)}`),
    `  output:    ${departure.at ? showLine(departure.at.text) : "(nothing more)"}`,
  ];
}

function headline(departure: Departure, hasLines: boolean): string {
  switch (departure.kind) {
    case "missing-handler":
      return `the line of the handler of ${signalName(departure.handler.signal)} is missing here`;
    case "wrong-numbers":
      return `the line of the handler of ${signalName(departure.handler.signal)} does not have the right numbers`;
    case "handler-order":
      return "the handlers' lines come in another order";
    case "extra-line":
      return "no handler of the reference prints this line here";
    case "own-line":
      return "the test's own line differs";
    case "stops":
      return hasLines
        ? "the output stops after this line, before the test's end"
        : "the output stops before the test's first line";
  }
}

/** The events that bear on the rule, and the last ones before the departure, in the order in which they happened. */
function describeReference({ history }: Mismatch, finding: Diagnosis | undefined, flags: string): string[] {
  const evidence = finding?.evidence.slice(-MOST_EVENTS) ?? [];
  const latest = history.facts.filter(({ event }) => event.kind !== "call").slice(evidence.length > 0 ? -2 : -4);
  const order = (fact: (typeof evidence)[number]): number => history.facts.indexOf(fact);
  const facts = [...new Set([...evidence, ...latest])].sort((a, b) => order(a) - order(b));
  if (facts.length === 0) return [];
  return [`what the reference did${flags && `, with ${flags}`}:`, ...facts.map(({ sentence }) => `  ${sentence}`)];
}

function describeRule(mismatch: Mismatch | undefined, finding: Diagnosis | undefined): string[] {
  if (finding?.isStated)
    return [`rule ${finding.rule} (${ORIGIN_NAMES[RULES[finding.rule].origin]}): ${finding.symptom}`];
  if (!mismatch) return [];
  const { kind } = mismatch.departure;
  if (!finding) {
    const advice = mismatch.history.facts.findLast((fact) => fact.advice)?.advice;
    return kind === "own-line" && advice ? [`here ${advice}`] : [];
  }
  const { rule, symptom, otherwise, isDetail } = finding;
  const origin = ORIGIN_NAMES[isDetail ? "ours" : RULES[rule].origin];
  return [
    kind === "stops" ? `if the file is whole, perhaps ${symptom}` : `it seems that ${symptom}`,
    `rule ${rule} (${isDetail ? "in a detail that is " : ""}${origin}): ${RULES[rule].summary}`,
    ...(otherwise ? [`or else ${otherwise}: ${RULES[otherwise].summary}`] : []),
  ];
}
