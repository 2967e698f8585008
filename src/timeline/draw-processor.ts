/** What concerns every lane of a user's own kernel: its boot, and the stretches with interrupts off. */

import { firstWhere } from "../common/bisect";
import type { Surface } from "./styles";
import { AXIS_HEIGHT, GUTTER, type Viewport } from "./viewport";

export const OFF_TINT = 0.14;
/** In pixels: how far a stretch reaches beyond its first and last event, and the least distance between two that are drawn. */
const MARGIN = 2;
const CLOSEST = 8;

/** Only a stretch in which some event falls is known. */
export function drawInterruptsOff(surface: Surface, view: Viewport): void {
  const { interruptsOff: stretches } = view.chart;
  const from = (x: number): number => {
    const row = view.indexFrom(x);
    return firstWhere(0, stretches.length, (index) => (stretches[index]?.last ?? row) >= row);
  };
  for (let index = from(GUTTER), stretch; (stretch = stretches[index]) && view.xOf(stretch.first) < view.width;) {
    const [left, right] = [Math.max(GUTTER, view.xOf(stretch.first)), Math.min(view.width, view.xOf(stretch.last))];
    surface.fill({ x: left - MARGIN, y: 0, width: right - left + 2 * MARGIN, height: view.height }, "blue", OFF_TINT);
    index = Math.max(index + 1, from(right + CLOSEST));
  }
}

/** It covers the bars of the boot, which are too short to read. */
export function drawBoot(surface: Surface, view: Viewport): void {
  const { lastOfBoot, log } = view.chart;
  const width = lastOfBoot === undefined ? 0 : view.xOf(lastOfBoot) - GUTTER;
  if (width <= 0 || lastOfBoot === log.end - 1) return;
  const box = { x: GUTTER, y: 0, width, height: view.height };
  surface.fill(box, "paper");
  surface.fill(box, "faint", 0.2);
  if (surface.widthOf("boot") + 4 <= width) surface.text(GUTTER + 2, AXIS_HEIGHT + 10, "boot", "faint");
}
