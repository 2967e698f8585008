/** The whole picture, for the editor and for an SVG file alike. */

import { firstWhere } from "../common/bisect";
import { count } from "../common/text";
import { BAR_TOP, drawBar, drawMark, drawStates, spacedRows } from "./draw-lanes";
import { drawBoot, drawInterruptsOff, OFF_TINT } from "./draw-processor";
import { drawPendingSpans, drawSends, drawSignalNames } from "./draw-signals";
import { BAR_HEIGHT, MARKS, STATE_LOOKS, type Surface } from "./styles";
import type { Chart } from "./model";
import { AXIS_HEIGHT, GUTTER, type Viewport } from "./viewport";

const LEGEND_LINE = 18;
const MARGIN = 8;

/** What reaches under the axis and the names is covered by `drawFrame`. */
export function drawPlot(surface: Surface, view: Viewport): void {
  const { height } = view;
  for (const { x } of tickLabels(surface, view)) surface.fill({ x, y: 0, width: 1, height }, "faint", 0.25);
  drawInterruptsOff(surface, view);
  const lanes = view.lanesInView();
  for (const lane of lanes) drawStates(surface, view, lane);
  drawSends(surface, view);
  for (const lane of lanes) {
    for (const index of spacedRows(view, lane.interrupts)) drawMark(surface, view, index);
    drawPendingSpans(surface, view, lane);
    drawSignalNames(surface, view, lane);
    for (const index of spacedRows(view, lane.marks)) drawMark(surface, view, index);
  }
  drawBoot(surface, view);
  const { alerts } = view.chart;
  for (const index of spacedRows(view, alerts)) drawMark(surface, view, index);
  // A fault is the last of all.
  for (const index of alerts.slice(-1)) drawMark(surface, view, index);
}

/** The threads' names and the axis. */
export function drawFrame(surface: Surface, view: Viewport): void {
  const { width, height } = view;
  surface.fill({ x: 0, y: 0, width: GUTTER, height }, "paper");
  for (const lane of view.lanesInView()) {
    const y = view.yOf(lane) + BAR_TOP + BAR_HEIGHT / 2;
    surface.text(MARGIN, y, shortenLabel(surface, lane.label), "text");
  }
  surface.fill({ x: 0, y: 0, width, height: AXIS_HEIGHT }, "paper");
  surface.fill({ x: 0, y: AXIS_HEIGHT - 1, width, height: 1 }, "faint", 0.5);
  for (const { x, text } of tickLabels(surface, view)) {
    surface.fill({ x, y: 4, width: 1, height: AXIS_HEIGHT - 4 }, "faint", 0.5);
    if (x + surface.widthOf(text) + 4 < width) surface.text(x + 4, AXIS_HEIGHT / 2, text, "faint");
  }
}

/** The tick at the left edge, and as many beginnings of ticks as there is room to name. */
function* tickLabels(surface: Surface, view: Viewport): Generator<{ x: number; text: string }> {
  const { log, lastOfBoot } = view.chart;
  const left = Math.max(GUTTER, lastOfBoot === undefined ? 0 : view.xOf(lastOfBoot) + 1);
  let index = Math.min(view.indexFrom(left), log.end - 1);
  for (let x = left; index >= log.first && index < log.end && x < view.width;) {
    const text = `tick ${log.at(index).tick}`;
    yield { x, text };
    const covered = Math.max(index, view.indexFrom(x + surface.widthOf(text) + 16));
    if (covered >= log.end) return;
    const { tick } = log.at(covered);
    index = firstWhere(covered, log.end, (later) => log.at(later).tick > tick);
    x = Math.round(Math.max(view.xOf(index) - 8, (view.xOf(index - 1) + view.xOf(index)) / 2));
  }
}

/** The tid at the end stays. */
function shortenLabel(surface: Surface, label: string): string {
  const cut = label.lastIndexOf(" ");
  const name = [...label.slice(0, cut)];
  let text = label;
  while (name.length > 0 && surface.widthOf(text) > GUTTER - 1.5 * MARGIN) {
    name.pop();
    text = `${name.join("")}…${label.slice(cut)}`;
  }
  return text;
}

interface LegendItem {
  readonly name: string;
  readonly width: number;
  draw(x: number, middle: number): void;
}

/** Explains what occurs in this chart, on as many lines as it takes. Returns their height. */
export function drawLegend(surface: Surface, chart: Chart, top: number, width: number): number {
  let [x, y] = [MARGIN, top];
  for (const item of legendItems(surface, chart)) {
    const room = item.width + 4 + surface.widthOf(item.name);
    if (x > MARGIN && x + room > width - MARGIN) [x, y] = [MARGIN, y + LEGEND_LINE];
    item.draw(x, y + LEGEND_LINE / 2);
    surface.text(x + item.width + 4, y + LEGEND_LINE / 2, item.name, "faint");
    x += room + 12;
  }
  return y + LEGEND_LINE - top;
}

function legendItems(surface: Surface, { seen, interruptsOff }: Chart): LegendItem[] {
  const items: LegendItem[] = [];
  for (const [state, look] of STATE_LOOKS) {
    if (!seen.states.has(state)) continue;
    items.push({ name: look.name, width: 18, draw: (x, y) => drawBar(surface, x, y - BAR_HEIGHT / 2, 18, look) });
  }
  const line = (name: string, isMasked: boolean): number =>
    items.push({ name, width: 18, draw: (x, y) => surface.signalLine(x, y, 18, isMasked) });
  const drawShade = (x: number, y: number): void =>
    surface.fill({ x, y: y - 7, width: 18, height: 14 }, "blue", OFF_TINT);
  if (interruptsOff.length > 0) items.push({ name: "interrupts off", width: 18, draw: drawShade });
  if (seen.pending) line("signal pending", false);
  if (seen.masked) line("masked", true);
  const marks: ReadonlySet<string> = seen.marks;
  for (const [name, look] of Object.entries(MARKS)) {
    if (marks.has(name)) items.push({ name: look.name, width: 12, draw: (x, y) => surface.mark(x + 6, y, look) });
  }
  return items;
}

/** None if the chart begins with the run. */
export function droppedNote({ log }: Chart): string | undefined {
  if (log.first === 0) return undefined;
  const until = log.end > log.first ? `, up to tick ${log.at(log.first).tick},` : "";
  return `The first ${count(log.first, "event")}${until} are left out.`;
}
