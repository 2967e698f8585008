/** K3, K4, K5 and K10 are checks of the machine's. K6: a stack stays clear of its `struct thread`. */

import { innermostSite } from "../../board/monitor/calls";
import { count } from "../../common/text";
import { PAGE_SIZE } from "../../machine/memory/addresses";
import type { Referee } from "../referee";
import { panickingFunction } from "./context";

export function checkMemory(referee: Referee): void {
  const { board } = referee;
  const { machine, monitor } = board;
  machine.onWarning = (warning) => void (monitor.isOff || referee.pass(warning));
  monitor.watch("debug_panic", {
    enter(call) {
      if (!/^list_(?:front|back)$/.test(panickingFunction(board, call))) return;
      const { site } = call;
      referee.warn("K4", "empty", () => ({
        summary: `${machine.program.sites[site]?.callee ?? "a list's function"} was given an empty list, in ${referee.line(site)}`,
        hint: "test list_empty first: an empty list has no first or last element",
        site,
      }));
    },
  });
  machine.onStackGuard = () => {
    const { tid } = board.running;
    if (monitor.isOff) return;
    referee.warn("K6", "", () => {
      const thread = board.thread(tid);
      const uses = new Map<string, { bytes: number; calls: number; site: number }>();
      for (const { site } of thread?.stack?.frames ?? []) {
        const owner = machine.program.sites[site]?.function;
        const use = owner && (uses.get(owner.symbol.name) ?? { bytes: 0, calls: 0, site });
        if (owner && use)
          uses.set(owner.symbol.name, { ...use, bytes: use.bytes + owner.frameSize, calls: use.calls + 1 });
      }
      const largest = [...uses.values()].sort((a, b) => b.bytes - a.bytes).slice(0, 3);
      const { pcbSize } = board.structs;
      const site = thread ? innermostSite(board, thread) : 0;
      return {
        summary: `the stack of ${referee.names.thread(tid)} has grown into its struct thread, in ${referee.line(site)}`,
        details: [
          `the two share one page: the struct takes ${count(pcbSize, "byte")}, which leaves ${count(PAGE_SIZE - pcbSize, "byte")}`,
          ...largest.map(
            ({ bytes, calls, site: at }) =>
              `${referee.line(at)} uses ${count(bytes, "byte")}${calls > 1 ? ` in ${calls} calls` : ""}`,
          ),
        ],
        hint: "make large arrays static or allocate them, and avoid deep recursion",
        site,
      };
    });
  };
}
