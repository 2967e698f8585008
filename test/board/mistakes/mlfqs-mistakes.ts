/** Mistakes in the 4.4BSD scheduler (Q1, Q2). */

import { fixedPointH, mlfqsC, threadC, type Mistake } from "./variant";

export const MLFQS_MISTAKES: readonly Mistake[] = [
  {
    name: "the count of threads is not scaled",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg"],
    edits: [mlfqsC("FIXED (runnable)", "runnable")],
  },
  {
    name: "59/60 is divided as integers",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg"],
    edits: [mlfqsC("(59 * load_avg + FIXED (runnable)) / 60", "59 / 60 * load_avg + FIXED (runnable) / 60")],
  },
  {
    name: "the load is scaled twice for its getter",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg"],
    edits: [mlfqsC("HUNDREDTHS (load)", "HUNDREDTHS (load * 100)")],
  },
  {
    name: "the load leaves out the running thread",
    rule: "Q1",
    test: "mlfqs-recent",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg", "thread_count_runnable"],
    edits: [threadC("list_size (&ready_list) + (thread_current () != idle_thread)", "list_size (&ready_list)")],
  },
  {
    name: "the load counts the idle thread",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg", "thread_count_runnable"],
    edits: [threadC("list_size (&ready_list) + (thread_current () != idle_thread)", "list_size (&ready_list) + 1")],
  },
  {
    name: "the count adds before it compares",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg", "thread_count_runnable"],
    edits: [
      threadC(
        "list_size (&ready_list) + (thread_current () != idle_thread)",
        "list_size (&ready_list) + thread_current () != idle_thread",
      ),
    ],
  },
  {
    name: "a macro's argument has no brackets",
    rule: "Q1",
    orRule: "Q2",
    test: "mlfqs-recent",
    onQemu: "fail",
    leadsTo: ["decay_recent_cpu", "mlfqs_tick", "thread_get_recent_cpu"],
    edits: [fixedPointH("* ONE / (Y))", "* ONE / Y)")],
  },
  {
    name: "the updates come twice a second",
    rule: "Q1",
    test: "mlfqs-load",
    onQemu: "fail",
    leadsTo: ["update_load_avg", "thread_get_load_avg", "mlfqs_tick"],
    edits: [mlfqsC("now % TIMER_FREQ", "now % (TIMER_FREQ / 2)")],
  },
  {
    name: "recent_cpu is updated before the load",
    rule: "Q1",
    test: "mlfqs-recent",
    onQemu: "fail",
    leadsTo: ["decay_recent_cpu", "mlfqs_tick", "thread_get_recent_cpu"],
    edits: [
      mlfqsC(
        "      update_load_avg ();\n      thread_foreach (decay_recent_cpu, NULL);\n",
        "      thread_foreach (decay_recent_cpu, NULL);\n      update_load_avg ();\n",
      ),
    ],
  },
  {
    name: "the decayed recent_cpu is thrown away",
    rule: "Q1",
    test: "mlfqs-recent",
    onQemu: "fail",
    leadsTo: ["decay_recent_cpu", "mlfqs_tick", "thread_get_recent_cpu"],
    edits: [
      mlfqsC(
        "t->recent_cpu = TIMES (kept, t->recent_cpu) + FIXED (t->nice);",
        "(void) (TIMES (kept, t->recent_cpu) + FIXED (t->nice));",
      ),
    ],
  },
  {
    name: "a priority is not held within its bounds",
    rule: "Q2",
    test: "mlfqs-nice",
    onQemu: "fail",
    leadsTo: ["update_priority", "thread_set_nice"],
    edits: [mlfqsC("priority < PRI_MIN ? PRI_MIN : priority > PRI_MAX ? PRI_MAX : priority", "priority")],
  },
  {
    name: "nice has the wrong sign",
    rule: "Q2",
    test: "mlfqs-nice",
    onQemu: "fail",
    leadsTo: ["update_priority", "thread_set_nice"],
    edits: [mlfqsC("PRI_MAX - 2 * t->nice", "PRI_MAX + 2 * t->nice")],
  },
  {
    name: "the timer never updates priorities",
    rule: "Q2",
    test: "mlfqs-nice",
    onQemu: "fail",
    leadsTo: ["update_priority", "mlfqs_tick", "thread_tick"],
    edits: [mlfqsC("      thread_foreach (update_priority, NULL);\n", "")],
  },
  {
    name: "donation stays on under mlfqs",
    rule: "Q2",
    test: "mlfqs-nice",
    onQemu: "fail",
    leadsTo: ["thread_priority", "lock_acquire"],
    edits: [threadC("thread_mlfqs ? t->priority : donated", "donated")],
  },
];
