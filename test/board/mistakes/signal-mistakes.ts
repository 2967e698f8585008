/** Mistakes in signals, by the S, M and D rules. */

import { signalC, signalStateH, threadC, timerC, type FaultyVariant, type Mistake } from "./variant";

export const SIGNAL_MISTAKES: readonly Mistake[] = [
  {
    name: "any thread may kill any other",
    rule: "S1",
    test: "signal-kill-stranger",
    onQemu: "hang",
    leadsTo: ["kill", "may_send"],
    edits: [signalC("return descends_from (to, from);", "return true;")],
  },
  {
    name: "a grandchild cannot be killed",
    rule: "S1",
    test: "signal-kill-grandchild",
    onQemu: "fail",
    leadsTo: ["kill", "may_send"],
    edits: [signalC("descends_from (to, from);", "to->parent == from->tid;")],
  },
  {
    name: "kill sends the kernel's signals",
    rule: "S1",
    test: "signal-kill-invalid",
    onQemu: "fail",
    leadsTo: ["kill", "may_send"],
    edits: [signalC("return sig == SIG_UNBLOCK || sig == SIG_USER;", "return is_signal (sig);")],
  },
  {
    name: "kill returns 0 for a thread that does not exist",
    rule: "S1",
    test: "signal-kill-nobody",
    onQemu: "fail",
    leadsTo: ["kill", "may_send"],
    edits: [signalC("return allowed ? 0", "return allowed || to == NULL ? 0")],
  },
  {
    name: "a merged signal keeps the older sender",
    rule: "S4",
    test: "signal-user-merge",
    onQemu: "fail",
    leadsTo: ["kill", "raise_signal", "USR_handler"],
    edits: [
      signalC(
        "if (is_ignored (slot) && !is_masked (slot))",
        "if (slot->is_pending || (is_ignored (slot) && !is_masked (slot)))",
      ),
    ],
  },
  {
    name: "signals are counted and never merged",
    rule: "S4",
    test: "signal-user-merge",
    onQemu: "fail",
    leadsTo: ["kill", "raise_signal", "deliver_from", "run_handler"],
    edits: [
      signalStateH("    bool is_pending;\n", "    bool is_pending;\n    int repeats;\n"),
      signalC(
        "  slot->is_pending = true;\n",
        "  slot->repeats = slot->is_pending ? slot->repeats + 1 : 0;\n  slot->is_pending = true;\n",
      ),
      signalC(
        "        run_handler (slot);\n",
        "        for (int i = 0; i <= slot->repeats; i++)\n          run_handler (slot);\n",
      ),
    ],
  },
  {
    name: "a killed child sends no SIG_CHLD",
    rule: "S5",
    test: "signal-chld-killed",
    onQemu: "fail",
    leadsTo: ["KILL_handler", "thread_end", "signal_thread_ended"],
    edits: [signalC("if (t->parent != 0 &&", "if (t->status == THREAD_RUNNING && t->parent != 0 &&")],
  },
  {
    name: "SIG_CHLD goes to the thread that took a dead parent's page",
    rule: "S5",
    orRule: "K5",
    test: "signal-reused-page",
    onQemu: "fail",
    leadsTo: ["signal_thread_ended", "thread_exit", "run_handler"],
    edits: [
      signalStateH("    int children_created;\n", "    struct thread *creator;\n    int children_created;\n"),
      signalC(
        "  child->parent = parent->tid;\n",
        "  child->parent = parent->tid;\n  child->signals.creator = parent;\n",
      ),
      signalC("thread_find (t->parent);", "t->signals.creator;"),
    ],
  },
  {
    name: "no lifetime is ever checked",
    rule: "S6",
    test: "signal-cpu-running",
    onQemu: "fail",
    leadsTo: ["setlifetime", "signal_tick", "timer_interrupt"],
    edits: [timerC("  signal_tick ();\n", "")],
  },
  {
    name: "only the running thread's lifetime is checked",
    rule: "S6",
    test: "signal-cpu-waiting",
    onQemu: "fail",
    leadsTo: ["setlifetime", "signal_tick", "check_lifetime"],
    edits: [
      signalStateH("    int64_t birth_tick;\n", "    int64_t birth_tick;\n    int64_t ticks_run;\n"),
      signalC("thread_foreach (check_lifetime, NULL);", "check_lifetime (thread_current (), NULL);"),
      signalC("timer_elapsed (state->birth_tick) >", "++state->ticks_run >"),
    ],
  },
  {
    name: "a lifetime ends at half its length",
    rule: "S6",
    test: "signal-cpu-running",
    onQemu: "fail",
    leadsTo: ["setlifetime", "check_lifetime", "CPU_handler"],
    edits: [signalC("> state->lifetime)", "> state->lifetime / 2)")],
  },
  {
    name: "SIG_KILL can be masked",
    rule: "M1",
    orRule: "D2",
    test: "signal-kill-masked",
    onQemu: "fail",
    leadsTo: ["sigprocmask", "sigaddset", "sigfillset", "kill"],
    edits: [signalC("MASKABLE 15", "MASKABLE 31")],
  },
  {
    name: "sigprocmask reads a null set",
    rule: "M2",
    orRule: "K5",
    test: "signal-null-set",
    onQemu: "panic",
    leadsTo: ["sigprocmask", "read_set"],
    edits: [signalC("  if (set != NULL)\n    {\n      sigset_t given", "    {\n      sigset_t given")],
  },
  {
    name: "sigprocmask reports the new mask as the old one",
    rule: "M2",
    test: "signal-mask-how",
    onQemu: "fail",
    leadsTo: ["sigprocmask"],
    edits: [signalC("  write_set (old, previous);\n", "  write_set (old, state->mask);\n")],
  },
  {
    name: "SIG_BLOCK replaces the mask",
    rule: "M2",
    test: "signal-mask-how",
    onQemu: "fail",
    leadsTo: ["sigprocmask"],
    edits: [signalC("previous | given", "given")],
  },
  {
    name: "a masked signal is lost",
    rule: "M3",
    test: "signal-mask-pending",
    onQemu: "fail",
    leadsTo: ["kill", "raise_signal", "sigprocmask"],
    edits: [signalC("if (is_ignored (slot) && !is_masked (slot))", "if (is_ignored (slot) || is_masked (slot))")],
  },
  {
    name: "a masked signal is delivered",
    rule: "M3",
    test: "signal-mask-holds",
    onQemu: "fail",
    leadsTo: ["oldest_unmasked", "run_handler", "USR_handler", "schedule", "signal_deliver", "deliver_from"],
    edits: [signalC("    if (!is_masked (list_entry (e, struct signal_slot, elem)))\n  ", "")],
  },
  {
    name: "SIG_KILL can be ignored",
    rule: "M4",
    test: "signal-kill-ignored",
    onQemu: "fail",
    leadsTo: ["signal"],
    edits: [
      signalC(" || sig == SIG_KILL || ", " || "),
      signalC("ignored |= bit_of (sig)", "ignored |= 1 << sig"),
      signalC("ignored & bit_of (slot->number)", "ignored & 1 << slot->number"),
    ],
  },
  {
    name: "unmasking undoes SIG_IGN",
    rule: "M5",
    test: "signal-still-ignored",
    onQemu: "fail",
    leadsTo: ["sigprocmask", "run_handler", "USR_handler"],
    edits: [
      signalC(
        "  write_set (old, previous);\n",
        "  state->ignored &= ~(previous & ~state->mask);\n  write_set (old, previous);\n",
      ),
    ],
  },
  {
    name: "SIG_IGN does nothing",
    rule: "M5",
    test: "signal-ignore-drops",
    onQemu: "fail",
    leadsTo: ["signal", "run_handler", "USR_handler"],
    edits: [signalC("      state->ignored |= bit_of (sig);\n", "")],
  },
  {
    name: "SIG_UNBLOCK waits until its receiver is picked",
    rule: "D1",
    test: "signal-unblock-wakes",
    onQemu: "fail",
    leadsTo: ["kill", "raise_signal", "schedule", "signal_deliver", "deliver_from"],
    edits: [signalC("sig == SIG_UNBLOCK ? &unblock_queue : &to->signals.pending", "&to->signals.pending")],
  },
  {
    name: "kill runs the handler at once",
    rule: "D2",
    orRule: "S3",
    test: "signal-user-merge",
    onQemu: "fail",
    leadsTo: ["kill"],
    edits: [
      signalC(
        "  if (allowed)\n    raise_signal (to, sig, thread_current ());\n",
        `  if (allowed)
    raise_signal (to, sig, thread_current ());
  if (allowed && sig == SIG_USER)
    signal_deliver (to);
`,
      ),
    ],
  },
  {
    name: "a child that was killed before its first run still runs",
    rule: "D2",
    test: "signal-newborn",
    onQemu: "fail",
    leadsTo: ["kernel_thread", "schedule", "signal_deliver", "deliver_from"],
    edits: [
      threadC("      signal_deliver (next);\n", ""),
      threadC(
        "NULL : switch_threads (cur, next));\n",
        `NULL : switch_threads (cur, next));
  signal_deliver (cur);
  if (cur->status == THREAD_DYING)
    schedule ();
`,
      ),
    ],
  },
  {
    name: "a killed thread runs on",
    rule: "D3",
    test: "signal-newborn",
    onQemu: "fail",
    leadsTo: ["KILL_handler", "schedule"],
    edits: [signalC("receiver->tid);\n  thread_end (receiver);\n", "receiver->tid);\n")],
  },
];

/** Each runs the right handlers at the right times. Only what a handler prints is wrong. */
export const WRONG_MESSAGES: readonly FaultyVariant[] = [
  {
    name: "a merged SIG_CHLD counts one death",
    test: "signal-chld-merge",
    onQemu: "fail",
    leadsTo: ["CHLD_handler"],
    edits: [signalC("-= state->deaths_not_counted", "-= 1")],
  },
  {
    name: "dead children are printed in place of living ones",
    test: "signal-chld-count",
    onQemu: "fail",
    leadsTo: ["CHLD_handler"],
    edits: [
      signalC(
        "state->children_created, state->children_alive);",
        "state->children_created,\n               state->children_created - state->children_alive);",
      ),
    ],
  },
  {
    name: "the count of living children is negative",
    test: "signal-chld-count",
    onQemu: "pass",
    leadsTo: ["CHLD_handler"],
    edits: [
      signalC("state->children_created, state->children_alive);", "state->children_created, -state->children_alive);"),
    ],
  },
  {
    name: "sender and receiver are swapped",
    test: "signal-user-message",
    onQemu: "pass",
    leadsTo: ["USR_handler"],
    edits: [
      signalC(
        '(%d)\\n", sender_name, sender, receiver->name, receiver->tid);',
        '(%d)\\n", receiver->name, receiver->tid, sender_name, sender);',
      ),
    ],
  },
];
