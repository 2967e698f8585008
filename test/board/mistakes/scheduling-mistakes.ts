/** Mistakes in sleep (A1, A2) and in priorities (P1 to P4). */

import { SORTED_QUEUES, STORED_DONATIONS } from "./right-schedulers";
import { mlfqsC, synchC, threadC, timerC, type Mistake } from "./variant";

export const SCHEDULING_MISTAKES: readonly Mistake[] = [
  {
    name: "the timer never wakes sleepers",
    rule: "A1",
    test: "alarm-lengths",
    onQemu: "hang",
    leadsTo: ["wake_sleepers", "timer_interrupt", "timer_sleep"],
    edits: [timerC("  wake_sleepers ();\n", "")],
  },
  {
    name: "the test of the wake time is reversed",
    rule: "A1",
    test: "alarm-lengths",
    onQemu: "fail",
    leadsTo: ["wake_sleepers", "timer_interrupt", "timer_sleep"],
    edits: [timerC("wake_tick <= ticks", "wake_tick >= ticks")],
  },
  {
    name: "a sleeper wakes one tick late",
    rule: "A1",
    test: "alarm-lengths",
    onQemu: "fail",
    leadsTo: ["wake_sleepers", "timer_interrupt", "timer_sleep"],
    edits: [timerC("wake_tick <= ticks", "wake_tick < ticks")],
  },
  {
    name: "the wake time is the length of the sleep",
    rule: "A1",
    test: "alarm-lengths",
    onQemu: "fail",
    leadsTo: ["wake_sleepers", "timer_interrupt", "timer_sleep"],
    edits: [timerC("? ticks + duration :", "? duration :")],
  },
  {
    name: "only one sleeper wakes in a tick",
    rule: "A1",
    test: "alarm-order",
    onQemu: "pass",
    leadsTo: ["wake_sleepers", "timer_interrupt", "timer_sleep"],
    edits: [
      timerC(
        "          thread_yield_if_outranked ();\n",
        "          thread_yield_if_outranked ();\n          break;\n",
      ),
    ],
  },
  {
    name: "a sleeper yields in a loop",
    rule: "A2",
    test: "alarm-lengths",
    onQemu: "pass",
    leadsTo: ["timer_sleep"],
    edits: [
      timerC(
        `  cur->wait_queue = &sleep_list;
  list_push_back (&sleep_list, &cur->elem);
  thread_block ();
`,
        `  while (ticks < cur->wake_tick)
    {
      intr_enable ();
      thread_yield ();
      intr_disable ();
    }
`,
      ),
    ],
  },
  {
    name: "the last of equal threads is picked",
    rule: "P1",
    test: "priority-turns",
    onQemu: "fail",
    leadsTo: ["next_thread_to_run", "best_ready", "thread_ranks_lower", "schedule"],
    edits: [threadC("first < second", "first <= second")],
  },
  {
    name: "a ready thread goes to the front",
    rule: "P1",
    test: "priority-turns",
    onQemu: "fail",
    leadsTo: ["next_thread_to_run", "add_ready", "schedule"],
    edits: [threadC("list_push_back (&ready_list", "list_push_front (&ready_list")],
  },
  {
    name: "the pick ignores priorities",
    rule: "P1",
    test: "priority-create",
    onQemu: "fail",
    leadsTo: ["next_thread_to_run", "schedule"],
    edits: [
      threadC(
        "  list_remove (&best->elem);\n  return best;\n",
        "  return list_entry (list_pop_front (&ready_list), struct thread, elem);\n",
      ),
    ],
  },
  {
    name: "the ready list is not sorted again after a donation",
    rule: "P1",
    orRule: "P4",
    test: "priority-ready-holder",
    onQemu: "fail",
    leadsTo: ["next_thread_to_run", "best_ready", "schedule", "lock_acquire"],
    edits: [
      ...STORED_DONATIONS,
      ...SORTED_QUEUES,
      threadC("  list_sort (&ready_list, thread_ranks_higher, NULL);\n", ""),
    ],
  },
  {
    name: "thread_create does not yield",
    rule: "P2",
    test: "priority-create",
    onQemu: "fail",
    leadsTo: ["thread_create"],
    edits: [threadC("  thread_yield_if_outranked ();\n  return tid;", "  return tid;")],
  },
  {
    name: "thread_set_priority does not yield",
    rule: "P2",
    test: "priority-create",
    onQemu: "fail",
    leadsTo: ["thread_set_priority"],
    edits: [
      threadC(
        "  thread_current ()->priority = priority;\n  thread_yield_if_outranked ();\n",
        "  thread_current ()->priority = priority;\n",
      ),
    ],
  },
  {
    name: "sema_up does not yield",
    rule: "P2",
    test: "priority-semaphore",
    onQemu: "fail",
    leadsTo: ["sema_up"],
    edits: [synchC("  thread_yield_if_outranked ();\n", "")],
  },
  {
    name: "thread_set_nice does not yield",
    rule: "P2",
    test: "mlfqs-nice",
    onQemu: "pass",
    leadsTo: ["thread_set_nice"],
    edits: [mlfqsC("  intr_set_level (before);\n  thread_yield_if_outranked ();\n", "  intr_set_level (before);\n")],
  },
  {
    name: "a semaphore wakes in order of arrival",
    rule: "P3",
    test: "priority-semaphore",
    onQemu: "fail",
    leadsTo: ["sema_up"],
    edits: [synchC("list_max (&sema->waiters, thread_ranks_lower, NULL)", "list_front (&sema->waiters)")],
  },
  {
    name: "a semaphore wakes from the wrong end of its sorted list",
    rule: "P3",
    test: "priority-semaphore",
    onQemu: "fail",
    leadsTo: ["sema_up"],
    edits: [...SORTED_QUEUES, synchC("list_pop_front", "list_pop_back")],
  },
  {
    name: "a condition wakes in order of arrival",
    rule: "P3",
    test: "priority-condition",
    onQemu: "fail",
    leadsTo: ["cond_signal"],
    edits: [synchC("list_max (&cond->waiters, waiter_ranks_lower, NULL)", "list_front (&cond->waiters)")],
  },
  {
    name: "cond_signal takes a waiter off the list and does not wake it",
    rule: "P3",
    test: "priority-condition",
    onQemu: "fail",
    leadsTo: ["cond_signal"],
    edits: [synchC("      sema_up (&waiter->signalled);\n", "")],
  },
  {
    name: "a condition ranks its waiters by tid",
    rule: "P3",
    test: "priority-condition",
    onQemu: "fail",
    leadsTo: ["cond_signal", "waiter_priority"],
    edits: [
      synchC(
        "thread_priority (list_entry (e, struct condition_waiter, place)->thread)",
        "list_entry (e, struct condition_waiter, place)->thread->tid",
      ),
    ],
  },
  {
    name: "a computed donation stops after one lock",
    rule: "P4",
    test: "priority-nested",
    onQemu: "fail",
    leadsTo: ["lock_acquire", "donated_priority", "thread_priority"],
    edits: [threadC("DONATION_DEPTH 12", "DONATION_DEPTH 1")],
  },
  {
    name: "a stored donation stops after one lock",
    rule: "P4",
    test: "priority-nested",
    onQemu: "fail",
    leadsTo: ["lock_acquire", "thread_refresh_holders", "thread_store_priority"],
    edits: [...STORED_DONATIONS, threadC("DONATION_DEPTH 12", "DONATION_DEPTH 1")],
  },
  {
    name: "a donation is not recorded",
    rule: "P4",
    test: "priority-donors",
    onQemu: "fail",
    leadsTo: ["lock_acquire"],
    edits: [...STORED_DONATIONS, synchC("  thread_current ()->awaited = lock;\n", "")],
  },
  {
    name: "thread_set_priority overwrites a donation",
    rule: "P4",
    test: "priority-base",
    onQemu: "fail",
    leadsTo: ["thread_set_priority"],
    edits: [
      ...STORED_DONATIONS,
      threadC("  thread_refresh (thread_current ());\n", "  thread_current ()->priority = priority;\n"),
    ],
  },
  {
    name: "a donation counts even when it is lower",
    rule: "P4",
    test: "priority-base",
    onQemu: "fail",
    leadsTo: ["thread_set_priority", "donated_priority"],
    edits: [threadC("if (offered > highest)", "if (offered > highest || highest == t->priority)")],
  },
  {
    name: "a release ends every donation",
    rule: "P4",
    test: "priority-donors",
    onQemu: "fail",
    leadsTo: ["lock_release"],
    edits: [
      ...STORED_DONATIONS,
      synchC("thread_refresh (thread_current ());", "thread_current ()->priority = thread_current ()->own_priority;"),
    ],
  },
  {
    name: "a release ends no donation",
    rule: "P4",
    test: "priority-donors",
    onQemu: "fail",
    leadsTo: ["lock_release"],
    edits: [...STORED_DONATIONS, synchC("  thread_refresh (thread_current ());\n", "")],
  },
  {
    name: "the awaited lock is not cleared",
    rule: "P4",
    test: "priority-handover",
    onQemu: "fail",
    leadsTo: ["lock_acquire", "thread_refresh_holders"],
    edits: [
      ...STORED_DONATIONS,
      synchC("  thread_current ()->awaited = NULL;\n", ""),
      threadC(
        "      t = t->awaited->holder;\n      thread_refresh (t);\n",
        `      int offered = t->priority;
      t = t->awaited->holder;
      if (offered > t->priority)
        t->priority = offered;
`,
      ),
    ],
  },
];
