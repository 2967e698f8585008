/** What lies under the pointer, and what to say of it. */

import { count } from "../common/text";
import { signalName } from "../target/signals";
import { BAR_TOP } from "./draw-lanes";
import { trackY } from "./draw-signals";
import { pendingSpanFrom, type PendingSpan, type Lane } from "./lane";
import type { Log } from "./log";
import { STATE_LOOKS } from "./styles";
import { GUTTER, type Viewport } from "./viewport";

export interface PointedAt {
  /** The row to which a click leads. */
  readonly index: number;
  readonly lines: readonly string[];
}

/** How near to an event, in pixels, the pointer must be. */
const REACH = 7;
const MOST_CANDIDATES = 2000;

export function targetAt(view: Viewport, x: number, y: number): PointedAt | undefined {
  const { log } = view.chart;
  if (x < GUTTER || log.end === log.first) return undefined;
  const lane = view.laneAt(y);
  const event = lane && eventNear(view, lane, x);
  if (event !== undefined) return { index: event, lines: [tellRow(log, event)] };
  const index = Math.max(log.first, view.indexFrom(x) - 1);
  const lines = lane && (tellPendingSpan(view, lane, index, y) ?? tellSpan(log, lane, index));
  return { index, lines: lines ?? [tellRow(log, index)] };
}

export function tellRow(log: Log, index: number): string {
  return `tick ${log.at(index).tick}: ${log.sentenceAt(index)}`;
}

/** The nearest row in this direction in which the thread has a part. */
export function nextRowOf(log: Log, tid: number, from: number, direction: 1 | -1): number | undefined {
  for (let index = from + direction; index >= log.first && index < log.end; index += direction) {
    if (involves(log, index, tid)) return index;
  }
  return undefined;
}

function involves(log: Log, index: number, tid: number): boolean {
  const { lane, other } = log.at(index);
  return lane === tid || other === tid;
}

function eventNear(view: Viewport, lane: Lane, x: number): number | undefined {
  const { log } = view.chart;
  const middle = view.indexFrom(x);
  const first = Math.max(view.indexFrom(x - REACH), middle - MOST_CANDIDATES);
  const end = Math.min(view.indexFrom(x + REACH), middle + MOST_CANDIDATES);
  const distance = (index: number): number => Math.abs(view.xOf(index) - x);
  let nearest: number | undefined;
  for (let index = first; index < end; index++) {
    if (involves(log, index, lane.tid) && (nearest === undefined || distance(index) < distance(nearest)))
      nearest = index;
  }
  return nearest;
}

function tellPendingSpan(view: Viewport, lane: Lane, index: number, y: number): string[] | undefined {
  if (y >= view.yOf(lane) + BAR_TOP) return undefined;
  const [nearest] = lane.tracks
    .flatMap((track, number) => {
      const pending = pendingSpanFrom(track, index + 1);
      return pending && pending.start <= index ? [{ pending, away: Math.abs(trackY(view, lane, number) - y) }] : [];
    })
    .sort((a, b) => a.away - b.away);
  return nearest && describePendingSpan(view.chart.log, lane, nearest.pending, index);
}

function describePendingSpan(
  log: Log,
  lane: Lane,
  { signal, start, end, maskChanges }: PendingSpan,
  index: number,
): string[] {
  const isMasked = maskChanges.filter((change) => change <= index).length % 2 === 1;
  const state = isMasked ? "pending and masked" : "pending";
  const kept = [start, end].filter((row) => row >= log.first && row < log.end);
  return [`${signalName(signal)} is ${state} for ${lane.label}`, ...kept.map((row) => tellRow(log, row))];
}

/** None while the thread has no bar. */
export function tellSpan(log: Log, lane: Lane, index: number): string[] | undefined {
  const span = lane.spanAt(index);
  const look = span && STATE_LOOKS.get(span.state);
  if (!look) return undefined;
  const { start, end } = span;
  const state = `${lane.label}: ${look.name}`;
  if (start < log.first) return [state];
  const ticks = end === Infinity ? 0 : log.at(end).tick - log.at(start).tick;
  return [ticks > 0 ? `${state}, for ${count(ticks, "tick")}` : state, tellRow(log, start)];
}
