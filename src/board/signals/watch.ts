import type { Board } from "../board";
import { watchDeadlines } from "./deadlines";
import { HandlerTracker } from "./handlers";
import { watchMasks } from "./masks";
import { Senders } from "./sending";
import { SignalTracker } from "./tracker";

/** Follows the signals of a kernel that has them. */
export function watchSignals(board: Board): SignalTracker | undefined {
  const names = board.config.signalNames;
  if (!names) return undefined;
  const tracker = new SignalTracker(board, names);
  const senders = new Senders(tracker);
  const handlers = new HandlerTracker(tracker, senders);
  board.monitor.watchFirst("thread_unblock", { enter: (call) => handlers.unblock(call) });
  Object.assign(board.running, { mask: 0, ignored: 0 });
  board.notices.threadCreated.listen((child, parent) => tracker.inherit(child, parent));
  watchMasks(tracker);
  watchDeadlines(tracker, senders);
  return tracker;
}
