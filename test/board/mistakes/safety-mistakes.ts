/** Mistakes that break the rules K1 to K10, which hold in every run. */

import { QUEUE_FOR_EACH_PRIORITY } from "./right-schedulers";
import { fixedPointH, mlfqsC, signalC, synchC, threadC, timerC, type Mistake } from "./variant";

export const SAFETY_MISTAKES: readonly Mistake[] = [
  {
    name: "sema_up yields in an interrupt handler",
    rule: "K1",
    test: "priority-handler",
    onQemu: "panic",
    leadsTo: ["sema_up"],
    edits: [
      synchC(
        "  intr_set_level (before);\n  thread_yield_if_outranked ();\n",
        `  intr_set_level (before);
  if (woke)
    thread_yield ();
`,
      ),
      synchC("  sema->value++;\n", "  bool woke = !list_empty (&sema->waiters);\n  sema->value++;\n"),
    ],
  },
  {
    name: "the timer yields to the sleeper that it woke",
    rule: "K1",
    test: "alarm-lengths",
    onQemu: "panic",
    leadsTo: ["wake_sleepers"],
    edits: [timerC("thread_yield_if_outranked ();", "thread_yield ();")],
  },
  {
    name: "the timer takes a lock",
    rule: "K1",
    test: "alarm-lengths",
    onQemu: "panic",
    leadsTo: ["timer_interrupt"],
    edits: [
      timerC("static int64_t ticks;\n", "static int64_t ticks;\nstatic struct lock sleep_lock;\n"),
      timerC("  list_init (&sleep_list);\n", "  list_init (&sleep_list);\n  lock_init (&sleep_lock);\n"),
      timerC(
        "  wake_sleepers ();\n",
        `  lock_acquire (&sleep_lock);
  wake_sleepers ();
  lock_release (&sleep_lock);
`,
      ),
    ],
  },
  {
    name: "a signal handler calls printf during the switch",
    rule: "K2",
    test: "signal-newborn",
    onQemu: "panic",
    leadsTo: ["KILL_handler"],
    edits: [signalC('console_log ("SIG_KILL', 'printf ("SIG_KILL')],
  },
  {
    name: "the scheduler calls thread_current",
    rule: "K2",
    test: "priority-create",
    onQemu: "panic",
    leadsTo: ["schedule"],
    edits: [threadC("struct thread *cur = running_thread ();", "struct thread *cur = thread_current ();")],
  },
  {
    name: "a sleeper is unblocked before it leaves the sleep list",
    rule: "K3",
    test: "alarm-order",
    onQemu: "panic",
    leadsTo: ["wake_sleepers"],
    edits: [
      timerC(
        "          e = list_remove (e);\n          thread_unblock (sleeper);\n",
        "          thread_unblock (sleeper);\n          e = list_remove (e);\n",
      ),
    ],
  },
  {
    name: "one member serves the ready list and the list of all threads",
    rule: "K3",
    test: "priority-create",
    onQemu: "panic",
    leadsTo: ["init_thread", "add_ready"],
    edits: [threadC("(&all_list, &t->allelem)", "(&all_list, &t->elem)")],
  },
  {
    name: "a lock leaves its holder only after sema_up",
    rule: "K3",
    test: "priority-donors",
    onQemu: "panic",
    leadsTo: ["lock_release", "become_holder"],
    edits: [
      synchC("  list_remove (&lock->elem);\n", ""),
      synchC("  sema_up (&lock->semaphore);\n", "  sema_up (&lock->semaphore);\n  list_remove (&lock->elem);\n"),
    ],
  },
  {
    name: "the list of held locks is never initialised",
    rule: "K3",
    test: "priority-nested",
    onQemu: "panic",
    leadsTo: ["init_thread", "become_holder"],
    edits: [threadC("  list_init (&t->held_locks);\n", "")],
  },
  {
    name: "the sleep list is never initialised",
    rule: "K3",
    test: "alarm-lengths",
    onQemu: "panic",
    leadsTo: ["timer_init", "timer_sleep", "wake_sleepers"],
    edits: [timerC("  list_init (&sleep_list);\n", "")],
  },
  {
    name: "the sleep list is initialised for each sleeper",
    rule: "K3",
    test: "alarm-order",
    onQemu: "hang",
    leadsTo: ["timer_sleep"],
    edits: [
      timerC(
        "  list_push_back (&sleep_list, &cur->elem);\n",
        "  list_init (&sleep_list);\n  list_push_back (&sleep_list, &cur->elem);\n",
      ),
    ],
  },
  {
    name: "a second SIG_UNBLOCK inserts the same element again",
    rule: "K3",
    orRule: "S4",
    test: "signal-twice",
    onQemu: "hang",
    leadsTo: ["raise_signal", "kill"],
    edits: [signalC("  if (!slot->is_pending)\n    list_push_back", "  list_push_back")],
  },
  {
    name: "list_max of an empty ready list",
    rule: "K4",
    test: "priority-create",
    onQemu: "panic",
    leadsTo: ["best_ready"],
    edits: [threadC("  if (list_empty (&ready_list))\n    return NULL;\n", "")],
  },
  {
    name: "a condition's waiters are compared as threads",
    rule: "K4",
    test: "priority-condition",
    onQemu: "panic",
    leadsTo: ["cond_signal", "thread_ranks_lower"],
    edits: [synchC("(&cond->waiters, waiter_ranks_lower,", "(&cond->waiters, thread_ranks_lower,")],
  },
  {
    name: "list_entry is given the wrong member",
    rule: "K4",
    test: "alarm-lengths",
    onQemu: "panic",
    leadsTo: ["wake_sleepers"],
    edits: [timerC("list_entry (e, struct thread, elem)", "list_entry (e, struct thread, allelem)")],
  },
  {
    name: "a loop steps on from an element that it has moved",
    rule: "K4",
    test: "alarm-order",
    onQemu: "panic",
    leadsTo: ["wake_sleepers"],
    edits: [
      timerC(
        "          e = list_remove (e);\n          thread_unblock (sleeper);\n",
        `          list_remove (e);
          thread_unblock (sleeper);
          e = list_next (e);
`,
      ),
    ],
  },
  {
    name: "there are 63 ready lists for 64 priorities",
    rule: "K5",
    orRule: "K3",
    test: "priority-create",
    onQemu: "fail",
    leadsTo: ["add_ready", "thread_init"],
    edits: [...QUEUE_FOR_EACH_PRIORITY, threadC("QUEUES (PRI_MAX + 1)", "QUEUES PRI_MAX")],
  },
  {
    name: "a dead thread's page is read after it is freed",
    rule: "K5",
    test: "priority-create",
    onQemu: "pass",
    leadsTo: ["thread_schedule_tail"],
    edits: [
      threadC(
        "    free_thread (prev);\n",
        `    free_thread (prev);
  if (prev != NULL && prev->status == THREAD_BLOCKED)
    thread_ticks = 0;
`,
      ),
    ],
  },
  {
    name: "a large buffer on the stack reaches the struct thread",
    rule: "K6",
    test: "priority-create",
    onQemu: "panic",
    leadsTo: ["thread_create"],
    edits: [
      threadC(
        "  init_thread (t, name, priority);\n",
        `  char label[3700];
  memset (label, 0, sizeof label);
  strlcpy (label, name, sizeof label);
  init_thread (t, label, priority);
`,
      ),
    ],
  },
  {
    name: "the sleep list is changed with interrupts on",
    rule: "K7",
    test: "alarm-crowd",
    onQemu: "pass",
    leadsTo: ["timer_sleep"],
    edits: [
      timerC("  intr_disable ();\n  cur->wake", "  cur->wake"),
      timerC(
        "  list_push_back (&sleep_list, &cur->elem);\n",
        "  list_push_back (&sleep_list, &cur->elem);\n  intr_disable ();\n",
      ),
    ],
  },
  {
    name: "the sleep list is guarded by a lock",
    rule: "K7",
    test: "alarm-crowd",
    onQemu: "pass",
    leadsTo: ["timer_sleep"],
    edits: [
      timerC("static int64_t ticks;\n", "static int64_t ticks;\nstatic struct lock sleep_lock;\n"),
      timerC("  list_init (&sleep_list);\n", "  list_init (&sleep_list);\n  lock_init (&sleep_lock);\n"),
      timerC("  intr_disable ();\n  cur->wake", "  lock_acquire (&sleep_lock);\n  cur->wake"),
      timerC(
        "  list_push_back (&sleep_list, &cur->elem);\n",
        `  list_push_back (&sleep_list, &cur->elem);
  lock_release (&sleep_lock);
  intr_disable ();
`,
      ),
    ],
  },
  {
    name: "kill queues a signal with interrupts on",
    rule: "K7",
    test: "signal-twice",
    onQemu: "pass",
    leadsTo: ["kill", "raise_signal"],
    edits: [
      signalC(
        `  if (allowed)
    raise_signal (to, sig, thread_current ());
  intr_set_level (before);
`,
        `  intr_set_level (before);
  if (allowed)
    raise_signal (to, sig, thread_current ());
`,
      ),
    ],
  },
  {
    name: "a refused kill leaves interrupts off",
    rule: "K8",
    test: "signal-refused",
    onQemu: "fail",
    leadsTo: ["kill"],
    edits: [signalC("  if (allowed)\n    raise", "  if (!allowed)\n    return -1;\n  raise")],
  },
  {
    name: "timer_sleep leaves interrupts off",
    rule: "K8",
    test: "alarm-lengths",
    onQemu: "panic",
    leadsTo: ["timer_sleep"],
    edits: [timerC("  intr_enable ();\n", "")],
  },
  {
    name: "thread_set_nice turns interrupts off and not on again",
    rule: "K8",
    test: "mlfqs-nice",
    onQemu: "hang",
    leadsTo: ["thread_set_nice"],
    edits: [
      mlfqsC(
        "  intr_set_level (before);\n  thread_yield_if_outranked ();\n",
        "  (void) before;\n  thread_yield_if_outranked ();\n",
      ),
    ],
  },
  {
    name: "sema_up switches threads before it raises the value",
    rule: "K9",
    test: "priority-semaphore",
    onQemu: "hang",
    leadsTo: ["sema_up", "sema_down"],
    edits: [
      synchC("  sema->value++;\n", ""),
      synchC(
        "  intr_set_level (before);\n  thread_yield_if_outranked ();\n",
        `  thread_yield_if_outranked ();
  sema->value++;
  intr_set_level (before);
`,
      ),
    ],
  },
  {
    name: "cond_wait keeps the lock",
    rule: "K9",
    test: "priority-condition",
    onQemu: "hang",
    leadsTo: ["cond_wait"],
    edits: [synchC("  lock_release (lock);\n", ""), synchC("  lock_acquire (lock);\n", "  (void) lock;\n")],
  },
  {
    name: "the loop over the sleepers never steps on",
    rule: "K9",
    test: "alarm-lengths",
    onQemu: "hang",
    leadsTo: ["wake_sleepers"],
    edits: [timerC("      else\n        e = list_next (e);\n", "")],
  },
  {
    name: "a fixed-point product is taken in 32 bits",
    rule: "K10",
    test: "mlfqs-recent",
    onQemu: "fail",
    leadsTo: ["decay_recent_cpu"],
    edits: [fixedPointH("((int64_t) (X) * (Y) / ONE)", "((X) * (Y) / ONE)")],
  },
];
