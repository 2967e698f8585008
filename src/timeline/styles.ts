/** How each state and mark looks. Shapes are SVG path data, which a canvas reads too. No two differ by colour alone. */

import { KIND, STATE, type EventRow } from "./rows";

export type Ink = "paper" | "text" | "faint" | "green" | "blue" | "yellow" | "red" | "purple" | "cursor";

export interface StateLook {
  readonly name: string;
  readonly ink: Ink;
  /** How strongly the bar is filled with its ink, from 0 to 1. */
  readonly tint: number;
  /** Lines on a square tile of side `TILE`. */
  readonly hatch?: string;
  readonly height: number;
}

export const TILE = 6;
export const BAR_HEIGHT = 14;
const RISING = "M-1 1l2-2M0 6l6-6M5 7l2-2";
const FALLING = "M-1 5l2 2M0 0l6 6M5-1l2 2";

export const RUNNING: StateLook = { name: "running", ink: "green", tint: 1, height: BAR_HEIGHT };

/** A thread that has ended, and `idle` off the CPU, have no bar. */
export const STATE_LOOKS: ReadonlyMap<number, StateLook> = new Map([
  [STATE.running, RUNNING],
  [STATE.ready, { name: "ready", ink: "yellow", tint: 0.75, height: 6 }],
  [STATE.yieldingSleep, { name: "sleeps by yielding", ink: "blue", tint: 0.15, hatch: "M1.5 0v6M4.5 0v6", height: 6 }],
  [STATE.sleeping, { name: "sleeps", ink: "blue", tint: 0.15, hatch: "M1 1.5h1M4 4.5h1", height: BAR_HEIGHT }],
  [STATE.blocked, { name: "blocked", ink: "faint", tint: 0.1, hatch: RISING, height: BAR_HEIGHT }],
  [STATE.lockWait, { name: "waits for a lock", ink: "red", tint: 0.1, hatch: RISING + FALLING, height: BAR_HEIGHT }],
] as const);

export interface MarkLook {
  readonly name: string;
  readonly ink: Ink;
  /** Around the origin, within 6 pixels of it. */
  readonly path: string;
  readonly isFilled: boolean;
}

const RING = "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0";

export const MARKS = {
  created: { name: "created", ink: "text", path: "M-3-4l7 4l-7 4z", isFilled: false },
  ended: { name: "ended", ink: "text", path: "M-3.5-3.5h7v7h-7z", isFilled: true },
  lock: { name: "lock wait", ink: "red", path: "M-4-1h8v6h-8zM-2.5-1v-2a2.5 2.5 0 0 1 5 0v2", isFilled: false },
  lifetime: { name: "lifetime set", ink: "text", path: "M-3.5-4.5h7l-7 9h7z", isFilled: false },
  mask: { name: "mask changed", ink: "purple", path: "M0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z", isFilled: false },
  delivered: { name: "delivered", ink: "purple", path: "M-4-3h8l-4 7z", isFilled: true },
  merged: { name: "merged", ink: "purple", path: `${RING}M-2.5 0h5M0-2.5v5`, isFilled: false },
  dropped: { name: "dropped", ink: "purple", path: "M-4-4l8 8M4-4l-8 8", isFilled: false },
  refused: { name: "refused", ink: "red", path: `${RING}M-3 3l6-6`, isFilled: false },
  warning: { name: "warning", ink: "yellow", path: "M0-5.5l6 10.5h-12zM0-1.5v3M0 2.5v1", isFilled: false },
  fault: { name: "fault", ink: "red", path: "M2-6l-6 7h3.5l-1.5 5l6-7h-3.5z", isFilled: true },
  output: { name: "printed", ink: "faint", path: "M-3.5-2.5h7M-3.5 .5h7M-3.5 3.5h4", isFilled: false },
  interrupt: { name: "interrupt", ink: "blue", path: "M0-5v9M-3 1l3 3l3-3", isFilled: false },
  other: { name: "other event", ink: "faint", path: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0", isFilled: true },
} as const satisfies Record<string, MarkLook>;

export type MarkName = keyof typeof MARKS;

const MARKS_BY_KIND: ReadonlyMap<number, MarkName> = new Map([
  [KIND.created, "created"],
  [KIND.ended, "ended"],
  [KIND.merged, "merged"],
  [KIND.ignored, "dropped"],
  [KIND.dropped, "dropped"],
  [KIND.delivered, "delivered"],
  [KIND.refused, "refused"],
  [KIND.mask, "mask"],
  [KIND.lifetime, "lifetime"],
  [KIND.output, "output"],
  [KIND.warning, "warning"],
  [KIND.fault, "fault"],
  [KIND.interrupt, "interrupt"],
  [KIND.other, "other"],
] as const);

/** None for a row that shows as a change of state or as an arrow. */
export function markOf({ kind, value }: EventRow): MarkName | undefined {
  return kind === KIND.blocks && value === STATE.lockWait ? "lock" : MARKS_BY_KIND.get(kind);
}

export const FONT_SIZE = 11;

/** Something to draw on: the editor's canvas, or an SVG file. Lengths are in pixels. */
export interface Surface {
  fill(box: Box, ink: Ink, opacity?: number): void;
  bar(box: Box, look: StateLook): void;
  /** A signal's line to the right. It is dashed while the signal is masked. */
  signalLine(x: number, y: number, width: number, isMasked: boolean): void;
  mark(x: number, y: number, look: MarkLook): void;
  /** `y` is the middle of the line. */
  text(x: number, y: number, text: string, ink: Ink): void;
  widthOf(text: string): number;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}
