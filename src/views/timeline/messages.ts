/** What the extension and the timeline's page say to each other. */

import type { Moment } from "../../target/moment";
import type { TimelineUpdate } from "../../timeline/update";

export type Zoom = "in" | "out" | "fit";

export interface RunUpdate {
  readonly type: "update";
  readonly update: TimelineUpdate;
  readonly now: Moment;
  /** Says which run this is. */
  readonly name: string;
  readonly hasEnded: boolean;
}

export type ToPage =
  | RunUpdate
  /** There is no run to show. */
  | { readonly type: "clear" }
  | { readonly type: "zoom"; readonly zoom: Zoom };

export type FromPage = { readonly type: "ready" } | { readonly type: "seek"; readonly moment: Moment };
