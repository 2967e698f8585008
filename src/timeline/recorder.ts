import { describeEvent } from "../explain/events";
import type { Journal } from "../run/journal";
import type { Namer } from "../run/namer";
import type { EventOf, KernelEvent } from "../target/events";
import type { Moment } from "../target/moment";
import { Baseline } from "./baseline";
import { BLOCK_LENGTH, Log } from "./log";
import { flagsOf, KIND, rowOf } from "./rows";
import { packRows, type TimelineCursor, type TimelineUpdate } from "./update";

export type { TimelineCursor, TimelineUpdate };

const MOST_EVENTS = 2 ** 20;
/** Sentences that repeat are kept once, so only a run in which most differ comes to this many characters. */
const MOST_TEXT = 24 * 2 ** 20;
const LONGEST_SENTENCE = 300;
const ROWS_IN_AN_UPDATE = 4 * BLOCK_LENGTH;

/** Keeps a run's latest events for the timeline. */
export class TimelineRecorder implements Journal {
  private readonly log = new Log();
  private baseline = new Baseline();
  private readonly labels = new Map<number, string>();
  /** For each revision, the index from which its rows were forgotten. */
  private readonly cuts: number[] = [];
  /** By outgoing thread. Most events are switches, and most switches repeat. */
  private readonly lastSwitches = new Map<number, { event: EventOf<"switch">; sentence: string }>();

  constructor(
    private readonly namer: Namer,
    private readonly mostEvents = MOST_EVENTS,
  ) {}

  record(event: KernelEvent): void {
    const row = rowOf(this.namer.target, event);
    if (!row) return;
    if (row.kind === KIND.created) this.labels.set(row.lane, this.namer.thread(row.lane));
    if (row.kind === KIND.ended) this.lastSwitches.delete(row.lane);
    if (this.log.end % BLOCK_LENGTH === 0) this.keepWithinBounds();
    this.log.append(row, event.tick, event.moment, this.sentenceOf(event), flagsOf(this.namer.target));
  }

  /** The run must stand at that moment. */
  forgetAfter(moment: Moment): void {
    const { log } = this;
    const end = log.indexAfter(moment);
    if (end === log.end) return;
    log.truncate(end);
    this.cuts.push(end);
    this.lastSwitches.clear();
    if (end === log.first) this.startFromKernel();
  }

  /** What the holder of this cursor lacks; without one, everything. */
  since(cursor?: TimelineCursor): TimelineUpdate {
    const { log, cuts } = this;
    const { first } = log;
    const known = cursor ? cuts.slice(cursor.revision).reduce((a, b) => Math.min(a, b), cursor.index) : 0;
    const start = Math.max(first, Math.min(known, log.end));
    const end = Math.min(log.end, start + ROWS_IN_AN_UPDATE);

    const living = start === first || cursor?.first !== first ? this.baseline.living : undefined;
    const tids = living?.map(({ tid }) => tid) ?? [];
    for (let index = start; index < end; index++) {
      const { kind, lane } = log.at(index);
      if (kind === KIND.created) tids.push(lane);
    }
    return {
      first,
      living,
      start,
      rows: packRows(log, start, end),
      labels: tids.map((tid) => [tid, this.labels.get(tid) ?? ""]),
      cursor: { revision: cuts.length, first, index: end },
      more: end < log.end,
    };
  }

  private sentenceOf(event: KernelEvent): string {
    if (event.kind !== "switch") return shorten(describeEvent(this.namer, event));
    const last = this.lastSwitches.get(event.from);
    if (last?.event.to === event.to && last.event.reason === event.reason && last.event.site === event.site) {
      return last.sentence;
    }
    const sentence = describeEvent(this.namer, event);
    if (event.reason !== "end") this.lastSwitches.set(event.from, { event, sentence });
    return sentence;
  }

  private keepWithinBounds(): void {
    const { log } = this;
    while (log.end - log.first > this.mostEvents || log.textSize > MOST_TEXT) {
      for (let index = log.first; index < log.first + BLOCK_LENGTH; index++) {
        const entry = log.at(index);
        this.baseline.follow(entry);
        if (entry.kind === KIND.ended) this.labels.delete(entry.lane);
      }
      log.dropOldestBlock();
    }
  }

  /** No row is left to say how things stand, so the kernel is asked. */
  private startFromKernel(): void {
    const { namer } = this;
    this.baseline = new Baseline(namer.target);
    for (const { tid } of this.baseline.living) this.labels.set(tid, namer.thread(tid));
  }
}

function shorten(sentence: string): string {
  if (sentence.length <= LONGEST_SENTENCE) return sentence;
  // A slice would keep the whole sentence alive, and might cut a character in two.
  return `${[...sentence.slice(0, LONGEST_SENTENCE)].slice(0, -1).join("")}…`;
}
