/** K8: a call of Pintos's or the assignment's API returns with the interrupt level that it found. */

import { exitSite, type Call } from "../../board/monitor/calls";
import type { Referee } from "../referee";

const API = [
  ...["thread_create", "thread_block", "thread_unblock", "thread_yield", "thread_foreach", "timer_sleep"],
  ...["thread_set_priority", "thread_get_priority", "thread_set_nice", "thread_get_nice", "thread_get_load_avg"],
  ...["thread_get_recent_cpu", "sema_init", "sema_down", "sema_try_down", "sema_up", "lock_init", "lock_acquire"],
  ...["lock_try_acquire", "lock_release", "cond_init", "cond_wait", "cond_signal", "cond_broadcast"],
  ...["timer_msleep", "timer_usleep", "timer_nsleep"],
];

type Entry = Pick<Call, "name" | "interruptsOn" | "step" | "site">;

/** A handler may call a function while it interrupts another call of it. */
interface NestedEntry extends Entry {
  readonly outer: NestedEntry | false;
}

export function checkInterruptLevel(referee: Referee): void {
  const { board } = referee;
  const { monitor, machine, config } = board;
  const signalCalls = Object.entries(config.signalNames?.functions ?? {}).filter(
    ([name]) => !name.endsWith("_handler"),
  );
  /** The calls that were under way then are not to blame for what an inner one did. */
  const blamedAt = board.threadCell(-1);
  const level = (isOn: boolean): string => (isOn ? "on" : "off");
  const judge = (call: Entry): void => {
    const { name, interruptsOn, step } = call;
    if (machine.interruptsEnabled === interruptsOn || blamedAt.get(board.running) >= step) return;
    blamedAt.set(board.running, board.currentStep);
    const site = exitSite(board, call);
    referee.warn("K8", name, () => ({
      summary: `${name} was called with interrupts ${level(interruptsOn)}, and returned${referee.names.at(site)} with them ${level(!interruptsOn)}`,
      details: [
        `it was called from ${referee.line(call.site)}`,
        interruptsOn
          ? "until they come on again, no tick is counted and no thread is preempted"
          : "its caller had them off for a reason",
      ],
      hint: "every way out of the function must restore the level that intr_disable returned",
      site,
    }));
  };
  monitor.watch([...API, ...signalCalls.map(([, found]) => found)], { exit: judge });

  // Tests spin on timer_ticks, and an ordinary watcher would keep their loops from being skipped.
  const name = "timer_ticks";
  const entries = board.threadCell<NestedEntry | false>(false);
  monitor.watchQuietly(name, {
    enter(_args, site) {
      const { running, currentStep: step } = board;
      entries.set(running, { name, interruptsOn: machine.interruptsEnabled, step, site, outer: entries.get(running) });
    },
    exit() {
      const entry = entries.get(board.running);
      if (!entry) return;
      entries.set(board.running, entry.outer);
      judge(entry);
    },
  });
}
