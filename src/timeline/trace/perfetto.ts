/** The Chrome trace format, which Perfetto and chrome://tracing open. */

import { plainText } from "../../common/text";
import { describeEvent } from "../../explain/events";
import type { Simulation } from "../../run/simulation";
import type { EventOf, KernelEvent } from "../../target/events";
import { signalName } from "../../target/signals";
import { KERNEL_TID, UNKNOWN_TID } from "../../target/threads";
import { MARKS, STATE_LOOKS, markOf } from "../styles";
import { rowOf, type EventRow } from "../rows";
import { ThreadStates } from "../states";
import { safeJson, type TraceWriter, type Write } from "./writer";

const PID = 1;
/** Viewers take tid 0 for Linux's idle task. */
const KERNEL_TRACK = 1_000_000;

/** So many events fill the first half of a tick. */
const HALF_TICK = 40;

/** Gives each event a time of its own within its tick. How many will follow is not known, so later ones lie closer. */
class Clock {
  private tick = 0;
  private eventsInTick = 0;
  private nanoseconds = -1;

  constructor(private readonly ticksPerSecond: number) {}

  /** In microseconds. */
  next(tick = this.tick): number {
    if (tick !== this.tick) [this.tick, this.eventsInTick] = [tick, 0];
    const share = this.eventsInTick / (this.eventsInTick++ + HALF_TICK);
    this.nanoseconds = Math.max(this.nanoseconds + 1, Math.floor((tick + share) * (1e9 / this.ticksPerSecond)));
    return this.nanoseconds / 1000;
  }
}

/** A track for each thread, with a slice for each state, and a flow from each signal's send to its delivery. */
export class PerfettoWriter implements TraceWriter {
  private readonly clock: Clock;
  private readonly states = new ThreadStates((tid, state) => this.enter(tid, state));
  /** The threads whose state slice has begun and not ended. */
  private readonly open = new Set<number>();
  /** The latest send of each pending signal. Its flow is written only once it has an end. */
  private readonly sends = new Map<number, { tid: number; ts: number }>();
  /** The event that is being written. */
  private now = { ts: 0, args: {} };
  private hasKernelTrack = false;

  constructor(
    private readonly simulation: Simulation,
    private readonly write: Write,
  ) {
    this.clock = new Clock(simulation.target.ticksPerSecond);
    const name = plainText(simulation.setup.config.testName);
    write(`{"traceEvents":[\n${safeJson({ ph: "M", pid: PID, tid: 1, ts: 0, name: "process_name", args: { name } })}`);
  }

  record(event: KernelEvent): void {
    const row = rowOf(this.simulation.target, event);
    if (!row) return;
    const { tick } = event;
    this.now = { ts: this.clock.next(tick), args: { tick, sentence: describeEvent(this.simulation.namer, event) } };
    if (event.kind === "thread-created") this.nameTrack(event.child, event.child);
    this.states.follow(row);
    if (event.kind === "signal-sent") return this.send(event);
    if (event.kind === "signal-delivery") return this.deliver(event);
    if (event.kind === "signal-dropped") this.sends.delete(event.id);
    const name = instantName(event, row);
    if (name !== undefined) this.emit("i", row.lane, { name, cat: "event", s: "t", ...this.now });
  }

  finish(): void {
    const ts = this.clock.next();
    for (const tid of this.open) this.emit("E", tid, { ts });
    this.write("\n]}\n");
  }

  private enter(tid: number, state: number): void {
    if (this.open.delete(tid)) this.emit("E", tid, { ts: this.now.ts });
    const look = STATE_LOOKS.get(state);
    if (!look) return;
    this.emit("B", tid, { name: look.name, cat: "state", ...this.now });
    this.open.add(tid);
  }

  private send({ id, signal, from, outcome }: EventOf<"signal-sent">): void {
    const tid = from === KERNEL_TID || from === UNKNOWN_TID ? this.kernelTrack() : from;
    if (outcome !== "ignored") this.sends.set(id, { tid, ts: this.now.ts });
    this.emit("B", tid, { name: `send ${signalName(signal)}`, cat: "signal", ...this.now });
    this.emit("E", tid, { ts: this.clock.next() });
  }

  private deliver({ id, signal, to }: EventOf<"signal-delivery">): void {
    const flow = { name: signalName(signal), cat: "signal", id };
    const sent = this.sends.get(id);
    this.sends.delete(id);
    this.emit("B", to, { name: `deliver ${flow.name}`, cat: "signal", ...this.now });
    if (sent) {
      this.emit("s", sent.tid, { ...flow, ts: sent.ts });
      this.emit("f", to, { ...flow, bp: "e", ts: this.now.ts });
    }
    this.emit("E", to, { ts: this.clock.next() });
  }

  private kernelTrack(): number {
    if (!this.hasKernelTrack) this.nameTrack(KERNEL_TRACK, KERNEL_TID);
    this.hasKernelTrack = true;
    return KERNEL_TRACK;
  }

  private nameTrack(track: number, tid: number): void {
    this.emit("M", track, { ts: 0, name: "thread_name", args: { name: this.simulation.namer.thread(tid) } });
  }

  private emit(ph: string, tid: number, fields: object): void {
    this.write(`,\n${safeJson({ ph, pid: PID, tid, ...fields })}`);
  }
}

function instantName(event: KernelEvent, row: EventRow): string | undefined {
  const mark = markOf(row);
  if (mark === undefined) return undefined;
  if (event.kind === "signal-dropped" || event.kind === "signal-refused") return `${signalName(event.signal)} ${mark}`;
  return mark === "other" ? event.kind : MARKS[mark].name;
}
