/** The custom requests that the views use. They are answered also while the run moves. */

import * as z from "zod/mini";
import { needSignal } from "../../debugger/console-input";
import { inspectState } from "../../debugger/inspect/state";
import type { CustomRequests } from "../protocol";
import { handler, natural, optional, type Handlers } from "./handler";

export const KERNEL_REQUESTS: Handlers = {
  "pintoscope/state": handler({}, (session) => {
    const { simulation, signals, setup } = session.launched().run;
    return { ...inspectState(simulation, signals), test: setup.entry.name };
  }),

  "pintoscope/timeline": handler(
    { cursor: optional(z.object({ revision: natural, first: natural, index: natural })) },
    (session, { cursor }): CustomRequests["pintoscope/timeline"]["body"] => {
      const { simulation, timeline } = session.launched().run;
      return { ...timeline.since(cursor), now: simulation.moment };
    },
  ),

  "pintoscope/recording": handler({}, (session) => session.launched().run.recording),

  "pintoscope/sendSignal": handler(
    { tid: z.int(), signal: z.union([z.string(), z.int()]) },
    (session, { tid, signal }) => {
      session.active().edit([{ kind: "signal", tid, signal: needSignal(signal) }]);
    },
  ),

  "pintoscope/format": handler({ hex: z.boolean() }, ({ client, debuggee }, { hex }) => {
    client.prefersHex = hex;
    if (debuggee?.stop) client.invalidate(["variables"]);
  }),
};
