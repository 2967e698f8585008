/** A signal's arrow: up or down from its sender, then along the receiver's lane for as long as it is pending. */

import { countBelow, firstWhere } from "../common/bisect";
import { signalName } from "../target/signals";
import { BAR_TOP, MARK_MIDDLE, SAMPLE_WIDTH, spacedRows } from "./draw-lanes";
import { pendingSpanFrom, type PendingSpan, type Lane } from "./lane";
import { BAR_HEIGHT, type Surface } from "./styles";
import { KIND, STATE } from "./rows";
import { GUTTER, type Viewport } from "./viewport";

/** From the top of a lane. All five signals can be pending at once. */
const TRACK_HEIGHTS = [5, 14, 20, 9.5, 1];
/** The first tracks lie far enough apart for a name on each. */
const NAMED_TRACKS = 2;
const NAME_HEIGHT = 10;
const THICKNESS = 1.5;
/** Of spans that begin closer than this, only the first is drawn. */
const CLOSEST = 8;

export function trackY(view: Viewport, lane: Lane, track: number): number {
  return view.yOf(lane) + (TRACK_HEIGHTS[track] ?? 0);
}

/** The upright part of each arrow, whose two ends may both be out of view. */
export function drawSends(surface: Surface, view: Viewport): void {
  const { chart } = view;
  for (const index of spacedRows(view, chart.sends)) {
    const { kind, lane: to, other: from } = chart.log.at(index);
    const receiver = chart.laneOf(to);
    if (!receiver) continue;
    const track = receiver.tracks.findIndex((spans) => pendingSpanFrom(spans, index)?.start === index);
    const isPending = kind === KIND.sent || kind === KIND.sentMasked;
    const tip = isPending ? trackY(view, receiver, track) : view.yOf(receiver) + MARK_MIDDLE;
    const sender = chart.laneOf(from);
    // The kernel has no lane: its signals begin on the receiver's.
    const tail = sender ? view.yOf(sender) + BAR_TOP + BAR_HEIGHT / 2 : tip;
    const x = view.xOf(index);
    const span = sender?.spanAt(index);
    // A thread sends SIG_CHLD once its bar has ended.
    if (span?.state === STATE.ended && tail < view.height) {
      const from = Math.max(0, view.xOf(span.start));
      surface.signalLine(from, tail, x - from, false);
    }
    drawUpright(surface, view, x, tail, tip);
    if (tail < view.height) surface.fill({ x: x - 2.5, y: tail - 2.5, width: 5, height: 5 }, "purple");
  }
}

export function drawPendingSpans(surface: Surface, view: Viewport, lane: Lane): void {
  const closest = view.isDense ? SAMPLE_WIDTH : CLOSEST;
  lane.tracks.forEach((track, number) => {
    const y = trackY(view, lane, number);
    let pending = pendingSpanFrom(track, view.indexFrom(GUTTER));
    while (pending && view.xOf(pending.start) < view.width) {
      drawPendingSpan(surface, view, pending, y);
      const end = view.xOf(pending.end);
      if (pending.end === Infinity) break;
      if (end < view.width) drawUpright(surface, view, end, y, view.yOf(lane) + MARK_MIDDLE - 3);
      const clear = view.indexFrom(Math.max(end, view.xOf(pending.start) + closest));
      pending = pendingSpanFrom(track, Math.max(pending.end + 1, clear));
    }
  });
}

/** Names each signal on its own line or, if that is too short, beside it. A name that finds no free place is left out. */
export function drawSignalNames(surface: Surface, view: Viewport, lane: Lane): void {
  lane.tracks.slice(0, NAMED_TRACKS).forEach((track, number) => {
    const y = trackY(view, lane, number);
    let free = GUTTER;
    for (
      let pending = pendingSpanFrom(track, view.indexFrom(GUTTER));
      pending && view.xOf(pending.start) < view.width;
    ) {
      const name = signalName(pending.signal);
      const width = surface.widthOf(name);
      const [start, end] = [Math.max(GUTTER, view.xOf(pending.start)), Math.min(view.width, view.xOf(pending.end))];
      const places = end - start > width + 16 ? [start + 8] : view.isDense ? [] : [end + 7, start - width - 5];
      const own = pending;
      const left = places.find(
        (x) => x >= free && x + width <= view.width && isClear(view, lane, own, number, x, x + width),
      );
      if (left !== undefined) {
        surface.fill({ x: left - 2, y: y - NAME_HEIGHT / 2, width: width + 4, height: NAME_HEIGHT }, "paper");
        surface.text(left, y, name, "purple");
        free = left + width + 4;
      }
      pending = firstStartingFrom(track, Math.max(pending.start + 1, view.indexFrom(Math.max(free, start + CLOSEST))));
    }
  });
}

/** Whether a name between these pixels would hide no other signal's line, and lie under no mark. */
function isClear(view: Viewport, lane: Lane, own: PendingSpan, track: number, left: number, right: number): boolean {
  const [first, end] = [view.indexFrom(left - 2), view.indexFrom(right + 2)];
  const y = trackY(view, lane, track);
  const hidesLine = lane.tracks.some((spans, number) => {
    const other =
      Math.abs(trackY(view, lane, number) - y) <= NAME_HEIGHT / 2 ? pendingSpanFrom(spans, first) : undefined;
    return other !== undefined && other !== own && other.start < end;
  });
  const isUnderMark = track > 0 && countBelow(lane.marks, end) > countBelow(lane.marks, first);
  return !hidesLine && !isUnderMark;
}

function firstStartingFrom(track: readonly PendingSpan[], index: number): PendingSpan | undefined {
  return track[firstWhere(0, track.length, (i) => (track[i]?.start ?? 0) >= index)];
}

function drawPendingSpan(surface: Surface, view: Viewport, { start, end, maskChanges }: PendingSpan, y: number): void {
  const right = Math.min(view.width, view.xOf(end));
  for (let x = Math.max(GUTTER, view.xOf(start)); x < right;) {
    const passed = firstWhere(0, maskChanges.length, (i) => view.xOf(maskChanges[i] ?? 0) > x);
    const next = Math.min(right, Math.max(x + CLOSEST, view.xOf(maskChanges[passed] ?? end)));
    surface.signalLine(x, y, next - x, passed % 2 === 1);
    x = next;
  }
}

function drawUpright(surface: Surface, view: Viewport, x: number, from: number, to: number): void {
  const top = Math.max(0, Math.min(from, to));
  const bottom = Math.min(view.height, Math.max(from, to));
  if (bottom > top) surface.fill({ x: x - THICKNESS / 2, y: top, width: THICKNESS, height: bottom - top }, "purple");
}
