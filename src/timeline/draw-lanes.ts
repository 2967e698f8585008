/** A lane's bars and marks. Each loop moves right by some pixels, however many events lie in them. */

import { countBelow } from "../common/bisect";
import type { Lane, Span } from "./lane";
import { BAR_HEIGHT, MARKS, RUNNING, STATE_LOOKS, markOf, type StateLook, type Surface } from "./styles";
import { KIND, STATE } from "./rows";
import { GUTTER, type Viewport } from "./viewport";

/** From the top of a lane. Marks and pending signals lie above the bar. */
export const BAR_TOP = 25;
export const MARK_MIDDLE = 18;

const NARROWEST_BAR = 2;
/** Narrower spans are summed up in columns of this width. */
const COLUMN = 6;
const MARK_WIDTH = 9;
/** In a dense view marks and signals are only samples, and this far apart. */
export const SAMPLE_WIDTH = 40;

export function drawStates(surface: Surface, view: Viewport, lane: Lane): void {
  const y = view.yOf(lane) + BAR_TOP;
  const right = Math.min(view.width, view.xOf(Infinity));
  const columns = new Columns(surface, y);
  let x = Math.max(GUTTER, view.xOf(lane.birth));
  let span = lane.spanAt(Math.max(lane.birth, view.indexFrom(x) - 1));
  while (span && span.state !== STATE.ended && x < right) {
    const end = Math.min(view.xOf(span.end), right);
    const next = lane.spanAt(span.end);
    if (next && isCrowded(view, span, next)) {
      const from = Math.max(span.start, view.indexFrom(x) - 1);
      const last = Math.min(Math.max(span.end, view.indexFrom(x + COLUMN) - 1), view.chart.log.end);
      const waiting = span.state === STATE.running ? next.state : span.state;
      columns.add(x, STATE_LOOKS.get(waiting), lane.runningShare(from, last));
      x += COLUMN;
      span = lane.spanAt(last);
    } else {
      columns.flush();
      drawSpan(surface, { x, end, y }, span, captionOf(view, lane, span));
      x = Math.max(x, end);
      span = next;
    }
  }
  columns.flush();
}

function isCrowded(view: Viewport, span: Span, next: Span): boolean {
  const [start, middle, end] = [view.xOf(span.start), view.xOf(next.start), view.xOf(next.end)];
  return end - start < COLUMN && Math.min(middle - start, end - middle) < NARROWEST_BAR;
}

/** Each column shows a waiting state and, as the height of a running bar, the thread's share of the CPU. */
class Columns {
  private held: { x: number; width: number; look: StateLook | undefined; running: number } | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly y: number,
  ) {}

  add(x: number, look: StateLook | undefined, share: number): void {
    const running = Math.ceil((share * BAR_HEIGHT) / 2) * 2;
    if (this.held && this.held.look === look && this.held.running === running) {
      this.held.width += COLUMN;
      return;
    }
    this.flush();
    this.held = { x, width: COLUMN, look, running };
  }

  flush(): void {
    if (!this.held) return;
    const { x, width, look, running } = this.held;
    if (look) drawBar(this.surface, x, this.y, width, look);
    if (running > 0) this.surface.bar({ x, y: this.y + BAR_HEIGHT - running, width, height: running }, RUNNING);
    this.held = undefined;
  }
}

export function drawBar(surface: Surface, x: number, y: number, width: number, look: StateLook): void {
  surface.bar({ x, y: y + (BAR_HEIGHT - look.height) / 2, width, height: look.height }, look);
  if (look.hatch === undefined || look.height < BAR_HEIGHT) return;
  for (const edge of [y, y + BAR_HEIGHT - 1]) surface.fill({ x, y: edge, width, height: 1 }, look.ink);
}

function drawSpan(
  surface: Surface,
  { x, end, y }: Record<"x" | "end" | "y", number>,
  span: Span,
  caption: string,
): void {
  const look = STATE_LOOKS.get(span.state);
  if (!look || end <= x) return;
  drawBar(surface, x, y, Math.max(1, end - x), look);
  if (caption === "" || end - x < 60) return;
  // Where the whole does not fit, it may without its place.
  const text = [caption, caption.replace(/ at \S+:\d+$/, "")].find((each) => surface.widthOf(each) + 20 < end - x);
  if (text === undefined) return;
  surface.fill({ x: x + 7, y: y + 1, width: surface.widthOf(text) + 6, height: BAR_HEIGHT - 2 }, "paper");
  surface.text(x + 10, y + BAR_HEIGHT / 2, text, "text");
}

/** What a blocked thread waits for. */
function captionOf({ chart: { log } }: Viewport, lane: Lane, { state, start }: Span): string {
  if (state === STATE.running || state === STATE.ready || start < log.first) return "";
  return log.at(start).kind === KIND.blocks ? log.sentenceAt(start).slice(lane.label.length + 1) : "";
}

/** The rows of the list that are in view, without those that would lie on an earlier one. */
export function* spacedRows(view: Viewport, rows: readonly number[]): Generator<number> {
  const { isDense } = view;
  const from = (index: number): number | undefined => rows[countBelow(rows, index)];
  let row = from(view.indexFrom(GUTTER - MARK_WIDTH));
  while (row !== undefined && view.xOf(row) < view.width + MARK_WIDTH) {
    yield row;
    const room = isDense ? SAMPLE_WIDTH : Math.min(MARK_WIDTH, Math.max(NARROWEST_BAR * 2, view.zoom - 0.5));
    row = from(Math.max(row + 1, view.indexFrom(view.xOf(row) + room)));
  }
}

export function drawMark(surface: Surface, view: Viewport, index: number): void {
  const entry = view.chart.log.at(index);
  const lane = view.chart.laneOf(entry.lane);
  const mark = markOf(entry);
  if (lane && mark && view.yOf(lane) < view.height) {
    surface.mark(view.xOf(index), view.yOf(lane) + MARK_MIDDLE, MARKS[mark]);
  }
}
