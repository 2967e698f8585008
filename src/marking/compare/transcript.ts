/** What a run of the reference printed, in the form in which a real kernel's output is held against it. */

import { decodeConsole } from "../../common/text";
import { endingTitle } from "../../explain/endings";
import type { Kernel } from "../../kernel/kernel";
import { needReference } from "../../kernel/target/reference";
import type { Program, SiteId } from "../../machine/program";
import type { Setup } from "../../run/load";
import { runPaced } from "../../run/pace";
import { Simulation } from "../../run/simulation";
import type { EventOf, KernelEvent } from "../../target/events";
import type { Ending } from "../../target/faults";
import { SIG_CHLD, SIG_CPU, SIG_UNBLOCK, SIG_USER, type Signal } from "../../target/signals";
import type { Party } from "../check/signals/message";
import type { Reading } from "./readings";
import { splitMessages } from "./real-output";

export type { Party };

/** One run of a handler that prints. */
export interface HandlerRun {
  /** The id that the signal has in its events. */
  readonly id: number;
  readonly signal: Signal;
  readonly from: Party;
  readonly to: Party;
  /** Besides the tids: children created and alive for SIG_CHLD, the lifetime for SIG_CPU. */
  readonly numbers: readonly number[];
  /** The reference's own wording. */
  readonly text: string;
}

export interface OwnLine {
  readonly text: string;
  readonly thread: number;
  /** A handler printed before the line was finished. The rest of it is the next own line. */
  readonly isInterrupted: boolean;
}

/** The handlers that ran since the test's last line, and the test's next line. The last passage has no line. */
export interface Passage {
  readonly handlers: HandlerRun[];
  /** A SIG_UNBLOCK was delivered. Its handler need not print, but may. */
  hasUnblock: boolean;
  line?: OwnLine;
}

export interface Transcript {
  readonly setup: Setup;
  readonly passages: readonly Passage[];
  readonly ownTexts: ReadonlySet<string>;
  readonly threadNames: ReadonlySet<string>;
  readonly ending: Ending["kind"];
  readonly endingTitle: string;
  /** The options under which this run might have gone otherwise. */
  readonly dependsOn: ReadonlySet<keyof Reading>;
  /** `strictKill` made `kill` refuse where the program looks at its result. */
  readonly showsStrictKill: boolean;
  /** About how long it took, in events. */
  readonly cost: number;
}

const STEPS_PER_EVENT = 20;

export async function transcribe(setup: Setup): Promise<Transcript> {
  const simulation = new Simulation(setup);
  const recorder = new TranscriptRecorder(setup);
  let events = 0;
  await follow(simulation, recorder, () => {
    events++;
    return false;
  });
  const { namer, ending = { kind: "tick-limit" } } = simulation;
  const kernel = needReference(simulation.target);
  recorder.finish();
  const transcript = {
    setup,
    passages: recorder.passages,
    ownTexts: new Set(recorder.passages.flatMap(({ line }) => line?.text ?? [])),
    threadNames: new Set(kernel.state.threads.map(({ name }) => decodeConsole(name))),
    ending: ending.kind,
    endingTitle: endingTitle(namer, ending),
    dependsOn: recorder.dependsOn,
    showsStrictKill: recorder.showsStrictKill,
    cost: events + kernel.state.step / STEPS_PER_EVENT,
  };
  simulation.release();
  return transcript;
}

/** Runs a fresh simulation with the recorder taking notes. `onEvent` sees each event first; true stops the run. */
export async function follow(
  simulation: Simulation,
  recorder: TranscriptRecorder,
  onEvent: (event: KernelEvent) => boolean,
  probe?: () => boolean,
): Promise<void> {
  const event = (happened: KernelEvent): boolean => {
    const stop = onEvent(happened);
    recorder.take(needReference(simulation.target), happened);
    return stop;
  };
  simulation.listen({ event, probe });
  await runPaced(simulation);
}

export class TranscriptRecorder {
  readonly passages: Passage[];
  readonly dependsOn = new Set<keyof Reading>();
  showsStrictKill = false;
  private current: Passage = { handlers: [], hasUnblock: false };
  private unfinished = { text: "", thread: 0 };
  /** The delivery whose handler is about to print. */
  private delivery: EventOf<"signal-delivery"> | undefined;
  private hasChangedSignals = false;

  constructor(private readonly setup: Setup) {
    this.passages = [this.current];
    // It is printed at boot, before anyone can listen.
    if (setup.config.isTest) this.addOwnText(`(${setup.config.testName}) begin\n`, 1);
  }

  take(kernel: Kernel, event: KernelEvent): void {
    this.noteDependence(event);
    if (event.kind === "signal-delivery") {
      if (event.signal === SIG_UNBLOCK) this.current.hasUnblock = true;
      else if (kernel.config.signalMessages) this.delivery = event;
    } else if (event.kind === "output" && this.delivery) {
      this.endLine(true);
      this.current.handlers.push(handlerRun(kernel, this.delivery, event.text));
      this.delivery = undefined;
    } else if (event.kind === "output") {
      this.addOwnText(event.text, event.thread);
    }
  }

  finish(): void {
    this.endLine(false);
  }

  private addOwnText(text: string, thread: number): void {
    for (const [index, piece] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) this.endLine(false);
      this.unfinished = { text: this.unfinished.text + piece, thread };
    }
  }

  private endLine(isInterrupted: boolean): void {
    const { text, thread } = this.unfinished;
    this.unfinished = { text: "", thread };
    for (const message of splitMessages(decodeConsole(text), this.setup.config.testName)) {
      this.current.line = { text: isInterrupted ? message : message.trimEnd(), thread, isInterrupted };
      this.current = { handlers: [], hasUnblock: false };
      this.passages.push(this.current);
    }
  }

  private noteDependence(event: KernelEvent): void {
    const { dependsOn } = this;
    if (event.kind === "mask" || event.kind === "disposition") this.hasChangedSignals = true;
    if (event.kind === "thread-created") dependsOn.add("defaultLifetime");
    if (event.kind === "thread-created" && this.hasChangedSignals) dependsOn.add("inheritSignals");
    if (event.kind === "signal-sent" && event.signal === SIG_USER) dependsOn.add("strictKill");
    if (event.kind === "signal-sent" && event.masked) dependsOn.add("dropIgnored");
    if (event.kind === "wait" && "until" in event.wait) dependsOn.add("sleep");
    if (event.kind === "signal-refused" && event.reason === "strict-kill") {
      this.showsStrictKill ||= !isWholeStatement(this.setup.build.program, event.site);
    }
  }
}

/** Whether a statement begins with this call, which then throws its result away. */
function isWholeStatement({ sites }: Program, call: SiteId): boolean {
  const place = sites[call]?.place;
  if (!place) return false;
  const before =
    place.file.text
      .split("\n", place.line)
      .at(-1)
      ?.slice(0, place.column - 1) ?? "";
  return (
    sites.some(
      (site) =>
        site?.kind === "statement" &&
        site.place.file === place.file &&
        site.place.line === place.line &&
        site.place.column === place.column,
    ) && !/[(!]\s*$/.test(before)
  );
}

export function partyOf(kernel: Kernel, tid: number): Party {
  return { tid, name: decodeConsole(kernel.findThread(tid)?.name ?? "kernel") };
}

function handlerRun(kernel: Kernel, { id, signal, from, to }: EventOf<"signal-delivery">, printed: string): HandlerRun {
  const { pcb, exceededLifetime } = kernel.thread(to);
  const numbers = signal === SIG_CPU ? [exceededLifetime] : [];
  if (signal === SIG_CHLD) numbers.push(pcb.childrenCreated, pcb.childrenCreated - pcb.childrenDead);
  const text = decodeConsole(printed).trimEnd();
  return { id, signal, from: partyOf(kernel, from), to: partyOf(kernel, to), numbers, text };
}
