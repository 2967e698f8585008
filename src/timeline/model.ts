/** The timeline as it is drawn: a recorder's rows, sorted into lanes. */

import { Lane } from "./lane";
import { Log, type LogEntry } from "./log";
import { markOf, type MarkName } from "./styles";
import { FLAG, KIND, STATE } from "./rows";
import { Scale } from "./scale";
import { ThreadStates } from "./states";
import { unpackRows, type TimelineUpdate } from "./update";

/** The lanes of one log. It can follow the log as this grows, but not when it shrinks. */
export class Chart {
  readonly scale: Scale;
  /** In order of tid. `idle` has a lane only once it has run. */
  readonly lanes: Lane[] = [];
  /** The rows that send a signal. */
  readonly sends: number[] = [];
  /** The rows of warnings and faults, which no other mark may hide. */
  readonly alerts: number[] = [];
  /** The first and the last row of each stretch in which interrupts stayed off. */
  readonly interruptsOff: { readonly first: number; last: number }[] = [];
  /** The last row of the boot, if there was one. */
  lastOfBoot: number | undefined;
  /** What the legend must explain. */
  readonly seen = { states: new Set<number>(), marks: new Set<MarkName>(), pending: false, masked: false };
  private readonly byTid = new Map<number, Lane>();
  private readonly states = new ThreadStates((tid, state) => this.enter(tid, state));
  /** The last row that has been sorted in. */
  private index: number;

  constructor(
    readonly log: Log,
    private readonly labels: ReadonlyMap<number, string>,
    living: TimelineUpdate["living"] = [],
  ) {
    this.scale = new Scale(log.first);
    this.index = log.first - 1;
    for (const { tid, state, pending, mask } of living) {
      this.states.set(tid, state);
      for (const signal of pending) this.addPendingSpan(tid, signal, ((mask >> signal) & 1) === 1);
    }
  }

  laneOf(tid: number): Lane | undefined {
    return this.byTid.get(tid);
  }

  catchUp(): void {
    while (this.index + 1 < this.log.end) {
      const entry = this.log.at(++this.index);
      this.scale.add(entry);
      this.states.follow(entry);
      this.followProcessor(entry);
      const lane = this.byTid.get(entry.lane);
      if (!lane) continue;
      this.addMark(lane, entry);
      this.followSignals(lane, entry);
    }
    this.scale.settle();
  }

  private enter(tid: number, state: number): void {
    if (state === STATE.idleOffCpu && !this.byTid.has(tid)) return;
    (this.byTid.get(tid) ?? this.addLane(tid)).enter(state, this.index);
    this.seen.states.add(state);
  }

  private addLane(tid: number): Lane {
    const { lanes } = this;
    const lane = new Lane(tid, this.labels.get(tid) ?? `tid ${tid}`);
    this.byTid.set(tid, lane);
    lane.position = lanes.push(lane) - 1;
    if (tid < (lanes.at(-2)?.tid ?? tid)) lanes.sort((a, b) => a.tid - b.tid).forEach((each, i) => (each.position = i));
    return lane;
  }

  private followProcessor({ kind, flags }: LogEntry): void {
    const { index, interruptsOff } = this;
    const latest = interruptsOff.at(-1);
    if (flags & FLAG.boot) this.lastOfBoot = index;
    else if (flags & FLAG.stayedOff && latest?.last === index - 1) latest.last = index;
    // Every interrupt and every line of output has them off, which would only fill the picture with stripes.
    else if (flags & FLAG.interruptsOff && kind !== KIND.interrupt && kind !== KIND.output)
      interruptsOff.push({ first: index, last: index });
  }

  private addMark(lane: Lane, entry: LogEntry): void {
    const mark = markOf(entry);
    const isAlert = mark === "warning" || mark === "fault";
    if (!mark || (entry.flags & FLAG.boot && !isAlert)) return;
    this.seen.marks.add(mark);
    (isAlert ? this.alerts : mark === "interrupt" ? lane.interrupts : lane.marks).push(this.index);
  }

  private addPendingSpan(tid: number, signal: number, isMasked: boolean): void {
    const { index, seen } = this;
    this.byTid.get(tid)?.addPendingSpan({ signal, start: index, end: Infinity, maskChanges: isMasked ? [index] : [] });
    seen.pending = true;
    seen.masked ||= isMasked;
  }

  private followSignals(lane: Lane, { kind, value }: LogEntry): void {
    const { index, seen } = this;
    switch (kind) {
      case KIND.sent:
      case KIND.sentMasked:
        this.addPendingSpan(lane.tid, value, kind === KIND.sentMasked);
        this.sends.push(index);
        return;
      case KIND.merged:
      case KIND.ignored:
        this.sends.push(index);
        return;
      case KIND.delivered:
      case KIND.dropped:
        for (const pending of lane.openPendingSpans()) if (pending.signal === value) pending.end = index;
        return;
      case KIND.mask:
        for (const { signal, maskChanges } of lane.openPendingSpans()) {
          if (((value >> signal) & 1) === maskChanges.length % 2) continue;
          maskChanges.push(index);
          seen.masked = true;
        }
    }
  }
}

/** A copy of a recorder's rows, kept up by its updates. */
export class TimelineModel {
  private log = new Log();
  private readonly labels = new Map<number, string>();
  private living: TimelineUpdate["living"];
  private kept: Chart | undefined;

  get chart(): Chart {
    this.kept ??= new Chart(this.log, this.labels, this.living);
    this.kept.catchUp();
    return this.kept;
  }

  apply(update: TimelineUpdate): void {
    const { first, start, living } = update;
    if (living || start < this.log.end) this.kept = undefined;
    this.living = living ?? this.living;
    if (start === first) this.log = new Log(first);
    while (this.log.first < first) this.log.dropOldestBlock();
    this.log.truncate(start);
    for (const [tid, label] of update.labels) this.labels.set(tid, label);
    unpackRows(update.rows, this.log);
  }
}
