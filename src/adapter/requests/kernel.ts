/** The custom requests that the views use. They are answered also while the run moves. */

import * as z from "zod/mini";
import { needSignal } from "../../debugger/console-input";
import { inspectState } from "../../debugger/inspect/state";
import type { Recording } from "../../run/history/recording";
import type { CustomRequests } from "../protocol";
import { handler, natural, optional, type Handlers } from "./handler";

export const KERNEL_REQUESTS: Handlers = {
  "pintoscope/state": handler({}, (session) => {
    const { simulation, signals } = session.launched().run;
    return inspectState(simulation, signals);
  }),

  "pintoscope/lines": handler({ path: z.string(), lines: z.array(natural) }, async ({ sources }, { path, lines }) => {
    const compiled = sources.compiled(path)?.text;
    const present = compiled === undefined ? undefined : await sources.presentText(path);
    const map = sources.lineMap(compiled, present);
    return { lines: lines.map((line) => map.nearest(line)), isEdited: present !== undefined && present !== compiled };
  }),

  "pintoscope/timeline": handler(
    { cursor: optional(z.object({ revision: natural, first: natural, index: natural })) },
    (session, { cursor }): CustomRequests["pintoscope/timeline"]["body"] => {
      const { simulation, timeline } = session.launched().run;
      return { ...timeline.since(cursor), now: simulation.moment };
    },
  ),

  "pintoscope/recording": handler({}, (session): Recording => {
    const { recording, setup, simulation } = session.launched().run;
    const { maxTicks } = simulation.target;
    return maxTicks === setup.config.maxTicks
      ? recording
      : { ...recording, options: { ...recording.options, maxTicks } };
  }),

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
