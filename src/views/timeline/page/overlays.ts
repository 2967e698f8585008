/** What the editor draws over the picture that an SVG file has too. */

import type { Lane } from "../../../timeline/lane";
import type { Surface } from "../../../timeline/styles";
import { AXIS_HEIGHT, GUTTER, LANE_HEIGHT, type Viewport } from "../../../timeline/viewport";

/** A line at the present. What is known of the future is dimmed. */
export function drawPresent(surface: Surface, view: Viewport, x: number): void {
  const { width, height } = view;
  if (x > width) return;
  const left = Math.max(x, GUTTER);
  surface.fill({ x: left, y: 0, width: width - left, height }, "paper", 0.45);
  if (x >= GUTTER) surface.fill({ x: x - 1, y: 0, width: 2, height }, "cursor");
}

export function drawPresentFlag(surface: Surface, view: Viewport, x: number): void {
  const text = x < GUTTER ? "‹ now" : x > view.width ? "now ›" : "now";
  const width = surface.widthOf(text) + 10;
  const left = x < GUTTER ? GUTTER - width - 2 : Math.min(x - 1, view.width - width);
  surface.fill({ x: left, y: 2, width, height: AXIS_HEIGHT - 2 }, "cursor");
  surface.fill({ x: left + 2, y: 4, width: width - 4, height: AXIS_HEIGHT - 6 }, "paper");
  surface.text(left + 5, AXIS_HEIGHT / 2 + 1, text, "text");
}

/** The event under the pointer, or the one that the keyboard has chosen. */
export function drawChoice(surface: Surface, view: Viewport, index: number, lane: Lane | undefined): void {
  surface.fill({ x: view.xOf(index) - 0.5, y: 0, width: 1, height: view.height }, "text", 0.6);
  if (lane) surface.fill({ x: 0, y: view.yOf(lane), width: view.width, height: LANE_HEIGHT }, "text", 0.07);
}

/** They show that there is more, and where the view lies in it. */
export function drawScrollMarks(surface: Surface, view: Viewport): void {
  const { width, height, fullHeight } = view;
  if (fullHeight > height) {
    const length = Math.max(16, (height * height) / fullHeight);
    const y = ((height - length) * view.top) / (fullHeight - height);
    surface.fill({ x: width - 4, y, width: 4, height: length }, "faint", 0.6);
  }
  const [before, after] = [GUTTER - view.xOf(-1), view.xOf(Infinity) - width];
  if (before + after > 1) {
    const room = width - GUTTER;
    const length = Math.max(16, (room * room) / (room + before + after));
    const x = GUTTER + ((room - length) * before) / (before + after);
    surface.fill({ x, y: height - 3, width: length, height: 3 }, "faint", 0.6);
  }
}
