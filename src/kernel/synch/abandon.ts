import { isEmpty } from "../../machine/lists/links";
import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import type { ThreadEnd } from "../../target/threads";
import { locksHeldBy } from "./lock";
import { recordOf, waitersList } from "./objects";
import { leaveWaiters } from "./waiters";

/** D7: a thread that ends leaves every wait list. Its locks stay held, and a wake-up spent on it is not passed on. */
export function abandonObjects(kernel: Kernel, thread: Thread, end: ThreadEnd): void {
  const { tid, wait } = thread;
  if (wait && "object" in wait && wait.woken) {
    recordOf(kernel, wait.kind, wait.object.address).spentOn = tid;
    kernel.warn(thread, { kind: "spent-wake-up", tid, object: wait.object });
  } else if (wait?.kind === "condition") {
    leaveWaiters(kernel, thread, wait.object);
  }
  for (const { object } of locksHeldBy(kernel, thread)) {
    const isWanted = !isEmpty(kernel.memory, waitersList(kernel, object));
    if (isWanted || end.cause === "signal") kernel.warn(thread, { kind: "ended-holding", tid, object });
  }
}
