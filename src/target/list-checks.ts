/** Lets the machine's checks of lists ask a kernel about its threads. */

import type { ThreadFinder } from "../machine/lists/checker";
import { threadAt } from "./lookup";
import type { Target } from "./target";

export function threadFinderOf(target: Target): ThreadFinder {
  return {
    threadAt: (address) => threadAt(target, address)?.tid,
    stackOwner(address) {
      const thread = target.threadHolding(address);
      return thread && address >= thread.pcb.address + target.pcbSize ? thread.tid : undefined;
    },
  };
}
