/** A run told in sentences, each with its tick. */

import { andList, count } from "../../common/text";
import { describeEvent } from "../../explain/events";
import type { Namer } from "../../run/namer";
import type { EventOf, KernelEvent } from "../../target/events";
import { threadOf } from "../../target/lookup";
import type { Target } from "../../target/target";
import { remarksOn } from "./remarks";

/** Of the switches between two other events, at most so many are told one by one. */
const MOST_SWITCHES = 12;
const MOST_NAMES = 4;

/** Switches that have not been told. */
interface Fold {
  readonly firstTick: number;
  last: EventOf<"switch">;
  switches: number;
  /** The first few threads that took turns, and those of them that only looked at the clock. */
  readonly threads: Set<number>;
  readonly sleepers: Set<number>;
}

/** Tells every event but output, warnings and the end, which have their own forms. Repeated switches are summed up. */
export class Story {
  /** The sentences of the switches since the last other event. */
  private readonly told = new Set<string>();
  private fold: Fold | undefined;
  /** The thread that the reader takes to be running. */
  private runner = 0;

  constructor(
    private readonly namer: Namer,
    private readonly tell: (line: string) => void,
  ) {}

  /** Call this before showing anything else of the event. */
  record(event: KernelEvent): void {
    if (isBackground(this.namer.target, event)) return;
    if (event.kind === "switch") return this.recordSwitch(event);
    // While one thread works and another sleeps by yielding, each line of work would else come with two switches.
    const isSameRunner = this.fold?.last.to === this.runner && this.fold.sleepers.size > 0;
    if (isSameRunner && event.kind === "output" && this.fold?.switches === 2) this.fold = undefined;
    this.finish();
    this.told.clear();
    if (event.kind === "output" || event.kind === "warning" || event.kind === "end") return;
    this.tellEvent(event);
    for (const remark of remarksOn(this.namer, event)) this.tell(`  ${remark}`);
  }

  /** Tells what has been held back. */
  finish(): void {
    const { fold } = this;
    this.fold = undefined;
    if (!fold) return;
    if (fold.switches === 1) return this.tellEvent(fold.last);
    const { firstTick, last } = fold;
    const when = last.tick > firstTick ? `ticks ${firstTick}-${last.tick}` : `tick ${firstTick}`;
    const sleeps = fold.sleepers.size === 1 ? "sleeps" : "sleep";
    const cause =
      fold.sleepers.size > 0
        ? `while ${this.names(fold.sleepers)} ${sleeps} by yielding`
        : `as ${this.names(fold.threads)} take turns`;
    this.tell(
      `${when}: the CPU changes hands ${count(fold.switches, "time")} ${cause}; then ${this.namer.thread(last.to)} runs`,
    );
    this.runner = last.to;
  }

  private recordSwitch(event: EventOf<"switch">): void {
    const sentence = describeEvent(this.namer, event);
    const isToSleeper = this.sleepsByYielding(event.to, event.tick);
    const isFromSleeper = event.reason === "sleep" && this.fold !== undefined;
    const isNews = !isToSleeper && !isFromSleeper && !this.told.has(sentence) && this.told.size < MOST_SWITCHES;
    if (isNews) {
      this.finish();
      this.told.add(sentence);
      return this.tellEvent(event);
    }
    const fold = (this.fold ??= {
      firstTick: event.tick,
      last: event,
      switches: 0,
      threads: new Set(),
      sleepers: new Set(),
    });
    fold.last = event;
    fold.switches++;
    if (fold.threads.size <= MOST_NAMES) fold.threads.add(event.from).add(event.to);
    if (isToSleeper && fold.sleepers.size <= MOST_NAMES) fold.sleepers.add(event.to);
  }

  private sleepsByYielding(tid: number, tick: number): boolean {
    const { wait } = threadOf(this.namer.target, tid);
    return wait?.kind === "yielding-sleep" && wait.until > tick;
  }

  private tellEvent(event: KernelEvent): void {
    if (event.kind === "switch") this.runner = event.to;
    this.tell(`tick ${event.tick}: ${describeEvent(this.namer, event)}`);
  }

  private names(tids: ReadonlySet<number>): string {
    const names = [...tids].sort((a, b) => a - b).map((tid) => this.namer.thread(tid));
    return andList(names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), "others"] : names);
  }
}

/** What happens in every run, or all the time. */
function isBackground({ mainTid, idleTid, state }: Target, event: KernelEvent): boolean {
  if (state.phase === "boot") return event.kind !== "warning" && event.kind !== "end";
  if (event.kind === "thread-created") return event.child === mainTid || event.child === idleTid;
  if (event.kind === "interrupt-entry" || event.kind === "interrupt-exit") return true;
  return event.kind === "priority" && event.cause === "mlfqs";
}
