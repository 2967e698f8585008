/** The script of the timeline's page. */

import type { FromPage, ToPage } from "../messages";
import { findElements } from "./elements";
import { followKeyboard } from "./keyboard";
import { followPointer } from "./pointer";
import { Timeline } from "./timeline";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

function start(): void {
  const editor = acquireVsCodeApi();
  const timeline = new Timeline(findElements(), (moment) => editor.postMessage({ type: "seek", moment }));
  followPointer(timeline);
  followKeyboard(timeline);
  addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(timeline, data));
  addEventListener("resize", () => timeline.refit());
  // The editor applies a theme by setting variables on the root element.
  new MutationObserver(() => timeline.refit()).observe(document.documentElement, { attributeFilter: ["style"] });
  editor.postMessage({ type: "ready" });
}

function receive(timeline: Timeline, message: ToPage): void {
  switch (message.type) {
    case "update":
      return timeline.update(message);
    case "clear":
      return timeline.clear();
    case "zoom":
      return timeline.zoom(message.zoom);
  }
}

start();
