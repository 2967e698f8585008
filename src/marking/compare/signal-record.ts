/** What the reference did with signals on its way to one passage of its transcript. */

import { describeEvent } from "../../explain/events";
import type { Kernel } from "../../kernel/kernel";
import { needReference } from "../../kernel/target/reference";
import { parentOf } from "../../kernel/threads";
import type { Setup } from "../../run/load";
import type { Namer } from "../../run/namer";
import { Simulation } from "../../run/simulation";
import type { EventOf, KernelEvent } from "../../target/events";
import { statusOf, threadOf } from "../../target/lookup";
import { changesMaskOf, fateAfter, type Fate } from "../../target/signal-life";
import type { Signal } from "../../target/signals";
import type { Wait } from "../../target/threads";
import { TranscriptRecorder, follow, partyOf, type Party } from "./transcript";

/** A call that makes no event of its own when it changes nothing. */
export interface SilentCall {
  readonly kind: "call";
  readonly callee: string;
  readonly thread: number;
}

export interface Fact {
  readonly event: KernelEvent | SilentCall;
  readonly passage: number;
  readonly sentence: string;
  /** For a delivery: what the receiver was waiting for. */
  readonly wait?: Wait["kind"];
  /** For a change of priority: its reason, and where a kernel makes it. */
  readonly advice?: string;
}

/** One signal, from when it was first raised. */
export interface RecordedSignal {
  readonly signal: Signal;
  readonly to: Party;
  /** More than one if it was merged. */
  readonly senders: Party[];
  /** The line from the sender to the receiver went through a thread that had ended. */
  readonly crossedDead: boolean;
  /** The receiver had some signal masked when it was raised. */
  readonly metMask: boolean;
  wasMasked: boolean;
  fate: Fate;
  /** The passage of its last event. */
  passage: number;
  readonly facts: Fact[];
}

export interface SignalRecord {
  /** The latest ones, oldest first. */
  readonly facts: readonly Fact[];
  /** By the id of their events, oldest first. */
  readonly lives: ReadonlyMap<number, RecordedSignal>;
  /** It stands where the passage ends. */
  readonly kernel: Kernel;
}

const MOST_FACTS = 2000;
const SILENT_CALL = /^([sS]ignal|sig(\w+set|ismember|pending|procmask))$/;
const TOLD: ReadonlySet<KernelEvent["kind"]> = new Set([
  "signal-sent",
  "signal-refused",
  "signal-dropped",
  "signal-delivery",
  "mask",
  "disposition",
  "lifetime",
  "thread-ended",
  "switch",
  "priority",
  "output",
]);

/** Runs the reference again, until it has printed the own line of this passage. */
export async function signalRecordUpTo(setup: Setup, passage: number): Promise<SignalRecord> {
  const simulation = new Simulation(setup);
  const { namer } = simulation;
  const kernel = needReference(simulation.target);
  const recorder = new TranscriptRecorder(setup);
  const facts: Fact[] = [];
  const lives = new Map<number, RecordedSignal>();
  const now = (): number => recorder.passages.length - 1;
  const add = (fact: Fact): void => {
    if (facts.push(fact) > 2 * MOST_FACTS) facts.splice(0, MOST_FACTS);
    trackSignals(kernel, lives, fact);
  };

  const onEvent = (event: KernelEvent): boolean => {
    if (!TOLD.has(event.kind) || now() > passage) return false;
    const wait = event.kind === "signal-delivery" ? kernel.thread(event.to).wait?.kind : undefined;
    if (event.kind === "priority" && event.cause === "mlfqs") return false;
    const advice = event.kind === "priority" ? priorityAdvice(namer, event) : undefined;
    add({ event, passage: now(), sentence: `tick ${event.tick}: ${describeEvent(namer, event)}`, wait, advice });
    return false;
  };
  const probe = (): boolean => {
    const { running: thread, point, tick } = kernel.state;
    const site = kernel.siteOf(kernel.running);
    const callee = setup.build.program.sites[site]?.callee ?? "";
    if (point === 1 && kernel.running.midStep && SILENT_CALL.test(callee)) {
      const sentence = `tick ${tick}: ${namer.thread(thread)} called ${callee}${namer.at(site)}`;
      add({ event: { kind: "call", callee, thread }, passage: now(), sentence });
    }
    return now() > passage;
  };
  await follow(simulation, recorder, onEvent, probe);
  return { facts, lives, kernel };
}

function priorityAdvice(namer: Namer, { target: tid, old, priority, cause }: EventOf<"priority">): string {
  const { target } = namer;
  const change = `the reference ${priority > old ? "raised" : "lowered"} ${namer.thread(tid)} to ${priority}`;
  if (cause === "set") return `${change}: look at thread_set_priority`;
  if (cause !== "donation") return `${change}, because a donation ended: look at lock_release`;
  const waits = target
    .locksHeldBy(threadOf(target, tid))
    .flatMap((lock) => target.waitersOf(lock).map((donor) => ({ lock, donor })));
  const wait = waits.find(({ donor }) => donor.pcb.priority === priority);
  const reason = wait ? `, because ${namer.thread(wait.donor.tid)} waits for ${namer.object(wait.lock)}` : "";
  return `${change}${reason}: look at lock_acquire`;
}

function trackSignals(kernel: Kernel, lives: Map<number, RecordedSignal>, fact: Fact): void {
  const { event } = fact;
  if (event.kind === "mask") {
    for (const { id, signal } of kernel.thread(event.thread).pending) {
      const life = lives.get(id);
      if (!life || !changesMaskOf(event, signal)) continue;
      life.wasMasked = true;
      note(life, fact);
    }
  }
  if (!("id" in event)) return;
  const life = lives.get(event.id) ?? newLife(kernel, event.signal, event.from, event.to);
  lives.set(event.id, life);
  note(life, fact);
  life.fate = fateAfter(event);
  if (event.kind === "signal-sent") {
    life.senders.push(partyOf(kernel, event.from));
    life.wasMasked ||= event.masked;
  }
  // The oldest goes first.
  if (lives.size > MOST_FACTS) lives.delete(lives.keys().next().value ?? 0);
}

function note(life: RecordedSignal, fact: Fact): void {
  life.passage = fact.passage;
  if (life.facts.push(fact) > 8) life.facts.splice(1, 1);
}

function newLife(kernel: Kernel, signal: Signal, from: number, to: number): RecordedSignal {
  const receiver = kernel.thread(to);
  let crossedDead = false;
  for (let above = parentOf(kernel, receiver); above && above.tid !== from; above = parentOf(kernel, above)) {
    crossedDead ||= statusOf(above) === "dying";
  }
  const metMask = receiver.pcb.mask !== 0;
  return {
    signal,
    to: partyOf(kernel, to),
    senders: [],
    crossedDead,
    metMask,
    wasMasked: false,
    fate: "pending",
    passage: 0,
    facts: [],
  };
}
