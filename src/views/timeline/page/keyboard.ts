import type { Lane } from "../../../timeline/lane";
import { nextRowOf, tellRow, tellSpan } from "../../../timeline/pick";
import { GUTTER } from "../../../timeline/viewport";
import type { Choice, Timeline } from "./timeline";

export function followKeyboard(timeline: Timeline): void {
  const { plot } = timeline.elements;
  plot.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || timeline.isEmpty) return;
    const action = actionsFor(timeline, event.shiftKey)[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  plot.addEventListener("blur", () => timeline.choose(undefined));
  addEventListener("focus", () => plot.focus());
}

function actionsFor(timeline: Timeline, isWithinThread: boolean): Partial<Record<string, () => void>> {
  const { view, present } = timeline;
  const { log } = view.chart;
  const choice = timeline.choice ?? choiceOf(timeline, present);
  const page = view.width - GUTTER;
  return {
    ArrowLeft: () => moveAlong(timeline, choice, -1, isWithinThread),
    ArrowRight: () => moveAlong(timeline, choice, 1, isWithinThread),
    ArrowUp: () => moveAcross(timeline, choice, -1),
    ArrowDown: () => moveAcross(timeline, choice, 1),
    PageUp: () => chooseEvent(timeline, view.indexFrom(view.xOf(choice.index) - page)),
    PageDown: () => chooseEvent(timeline, view.indexFrom(view.xOf(choice.index) + page)),
    Home: () => chooseEvent(timeline, log.first),
    End: () => chooseEvent(timeline, log.end - 1),
    n: () => chooseEvent(timeline, present),
    N: () => chooseEvent(timeline, present),
    Enter: () => timeline.seek(choice.index),
    Escape: () => timeline.choose(undefined),
    "+": () => timeline.zoom("in"),
    "=": () => timeline.zoom("in"),
    "-": () => timeline.zoom("out"),
    "0": () => timeline.zoom("fit"),
  };
}

function choiceOf({ view: { chart } }: Timeline, index: number): Choice {
  return { index, lane: chart.laneOf(chart.log.at(index).lane) };
}

function moveAlong(timeline: Timeline, { index, lane }: Choice, direction: 1 | -1, isWithinThread: boolean): void {
  if (!isWithinThread || !lane) return chooseEvent(timeline, index + direction);
  const next = nextRowOf(timeline.view.chart.log, lane.tid, index, direction);
  if (next !== undefined) chooseEvent(timeline, next, lane);
}

function moveAcross(timeline: Timeline, { index, lane }: Choice, direction: 1 | -1): void {
  const { lanes, log } = timeline.view.chart;
  const next = lanes[lane ? lane.position + direction : 0];
  if (!next) return;
  announce(timeline, { index, lane: next }, tellSpan(log, next, index) ?? [`${next.label}: nothing at this moment`]);
}

function chooseEvent(timeline: Timeline, wanted: number, lane?: Lane): void {
  const { log } = timeline.view.chart;
  const index = Math.max(log.first, Math.min(wanted, log.end - 1));
  announce(timeline, lane ? { index, lane } : choiceOf(timeline, index), [tellRow(log, index)]);
}

function announce(timeline: Timeline, choice: Choice, lines: readonly string[]): void {
  const { view, elements } = timeline;
  view.reveal(choice.index, choice.lane);
  timeline.choose(choice, lines, view.xOf(choice.index));
  elements.live.textContent = lines.join(". ");
}
