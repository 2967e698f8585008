import { targetAt } from "../../../timeline/pick";
import { LANE_HEIGHT } from "../../../timeline/viewport";
import type { Timeline } from "./timeline";

/** A press that moves less than this many pixels is a click. */
const SLACK = 4;
const ZOOM_PER_PIXEL = 1.004;

/** Hover, click, drag and wheel. The plot lies at the page's origin. */
export function followPointer(timeline: Timeline): void {
  const { plot } = timeline.elements;
  const { view } = timeline;
  let press: { x: number; y: number; isDrag: boolean } | undefined;

  plot.addEventListener("pointerdown", ({ button, pointerId, x, y }) => {
    if (button !== 0) return;
    press = { x, y, isDrag: false };
    plot.setPointerCapture(pointerId);
  });
  plot.addEventListener("pointermove", ({ x, y }) => {
    if (!press) return hover(timeline, x, y);
    if (!press.isDrag && Math.hypot(x - press.x, y - press.y) < SLACK) return;
    timeline.choose(undefined);
    timeline.pan(press.x - x, press.y - y);
    press = { x, y, isDrag: true };
  });
  plot.addEventListener("pointerup", ({ x, y }) => {
    const target = press?.isDrag === false ? targetAt(view, x, y) : undefined;
    press = undefined;
    if (target) timeline.seek(target.index);
  });
  plot.addEventListener("pointercancel", () => (press = undefined));
  plot.addEventListener("pointerleave", () => timeline.choose(undefined));
  plot.addEventListener("wheel", (event) => turnWheel(timeline, event), { passive: false });
}

function hover(timeline: Timeline, x: number, y: number): void {
  const { view } = timeline;
  const target = targetAt(view, x, y);
  timeline.choose(target && { index: target.index, lane: view.laneAt(y) }, target?.lines, x, y);
}

function turnWheel(timeline: Timeline, event: WheelEvent): void {
  event.preventDefault();
  const { view } = timeline;
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LANE_HEIGHT;
  const [right, down] = [event.deltaX * unit, event.deltaY * unit];
  timeline.choose(undefined);
  if (event.ctrlKey || event.metaKey) timeline.zoomBy(ZOOM_PER_PIXEL ** -down, event.x);
  else if (event.shiftKey || view.fullHeight <= view.height) timeline.pan(right + down, 0);
  else timeline.pan(right, down);
}
