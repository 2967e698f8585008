/** Mistakes that break no rule in an ordinary run. Only `explore` finds the tick that does the harm. */

import { threadC, timerC, type FaultyVariant } from "./variant";

export const RACES: readonly FaultyVariant[] = [
  {
    name: "two threads can get one tid",
    test: "alarm-creators",
    onQemu: "pass",
    leadsTo: ["allocate_tid"],
    edits: [
      threadC(
        `  lock_acquire (&tid_lock);
  tid_t tid = ++last_tid;
  lock_release (&tid_lock);
`,
        "  tid_t tid = last_tid + 1;\n  last_tid = tid;\n",
      ),
    ],
  },
  {
    name: "interrupts come on before a sleeper blocks",
    test: "alarm-lengths",
    onQemu: "pass",
    leadsTo: ["timer_sleep"],
    edits: [
      timerC(
        "  list_push_back (&sleep_list, &cur->elem);\n",
        `  list_push_back (&sleep_list, &cur->elem);
  intr_enable ();
  intr_disable ();
`,
      ),
    ],
  },
];
