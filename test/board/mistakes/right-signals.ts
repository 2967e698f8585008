/** Right kernels whose signals have another design, other names or other messages. */

import { signalC, signalH, signalStateH, threadC, type Edit, type Variant } from "./variant";

/** The receiver runs its handlers itself, before its next statement. */
export const HANDLERS_AFTER_THE_SWITCH: readonly Edit[] = [
  threadC("      signal_woke_a_thread |= signal_deliver_unblocks ();\n      signal_deliver (next);\n", ""),
  threadC(
    "    free_thread (prev);\n",
    `    free_thread (prev);
  signal_woke_a_thread |= signal_deliver_unblocks ();
  signal_deliver (running_thread ());
  if (running_thread ()->status == THREAD_DYING)
    schedule ();
`,
  ),
];

export const RIGHT_SIGNALS: readonly Variant[] = [
  {
    name: "handlers run after the switch",
    edits: [...HANDLERS_AFTER_THE_SWITCH],
  },
  {
    name: "a handler prints with msg",
    edits: [
      ...HANDLERS_AFTER_THE_SWITCH,
      signalC('#include "devices/timer.h"\n', '#include "devices/timer.h"\n#include "tests/threads/tests.h"\n'),
      signalC('console_log ("SIG_USER from %s (%d) to %s (%d)\\n"', 'msg ("SIG_USER from %s (%d) to %s (%d)"'),
    ],
  },
  {
    name: "other names, and SIG_UNBLOCK is only a way to change the mask",
    renames: {
      signal: "Signal",
      SIG_UNBLOCK: "SIG_UBLOCK",
      SIG_USER: "SIG_USR",
      CHLD_handler: "CHILD_handler",
      USR_handler: "USER_handler",
    },
    edits: [
      signalH("#define SIG_SETMASK 1\n", "#define SIG_SETMASK 1\n#define SIG_UNBLOCK 7\n"),
      signalC("how != SIG_UBLOCK", "how != SIG_UNBLOCK"),
      signalC("how == SIG_UBLOCK", "how == SIG_UNBLOCK"),
      { file: "tests/threads/signal-still-ignored.c", find: "(SIG_UBLOCK,", replace: "(SIG_UNBLOCK," },
    ],
  },
  {
    name: "signal is spelled signal_",
    renames: { signal: "signal_" },
    edits: [],
  },
  {
    name: "other signal numbers",
    edits: [
      signalH(
        "enum signal_number { SIG_CHLD, SIG_CPU, SIG_UNBLOCK, SIG_USER, SIG_KILL };",
        "enum signal_number { SIG_KILL = 1, SIG_USER, SIG_UNBLOCK, SIG_CPU, SIG_CHLD };",
      ),
      signalStateH("SIGNAL_COUNT 5", "SIGNAL_COUNT 6"),
      signalC("MASKABLE 15", "MASKABLE 0x3c"),
      signalC("sig >= 0 &&", "sig >= 1 &&"),
    ],
  },
  {
    name: "signals are macros, and a set is an int",
    edits: [
      signalH(
        "enum signal_number { SIG_CHLD, SIG_CPU, SIG_UNBLOCK, SIG_USER, SIG_KILL };",
        `#define SIG_CHLD 3
#define SIG_CPU 0
#define SIG_UNBLOCK 2
#define SIG_USER 1
#define SIG_KILL 4`,
      ),
      signalStateH("unsigned char sigset_t", "unsigned sigset_t"),
    ],
  },
  {
    name: "two handlers take no parameter",
    edits: [
      signalC("CPU_handler (tid_t sender UNUSED)", "CPU_handler (void)"),
      signalC("CPU_handler (slot->sender)", "CPU_handler ()"),
      signalC("UNBLOCK_handler (tid_t sender UNUSED)", "UNBLOCK_handler (void)"),
      signalC("UNBLOCK_handler (slot->sender)", "UNBLOCK_handler ()"),
    ],
  },
  {
    name: "an ignored signal is never queued",
    edits: [signalC("if (is_ignored (slot) && !is_masked (slot))", "if (is_ignored (slot))")],
  },
  {
    name: "an ignored signal is dropped when it is unmasked",
    edits: [
      signalC(
        "  write_set (old, previous);\n",
        `  for (int sig = 0; sig < SIGNAL_COUNT; sig++)
    if (is_ignored (&state->slots[sig]) && !is_masked (&state->slots[sig]))
      withdraw (&state->slots[sig]);
  write_set (old, previous);
`,
      ),
    ],
  },
  {
    name: "debug lines",
    edits: [
      signalC(
        "  if (allowed)\n",
        `  console_log ("kill: signal %d for thread %d, allowed %d\\n", sig, tid, allowed);
  if (allowed)
`,
      ),
      signalC(
        "  receiver = slot->owner;\n",
        `  receiver = slot->owner;
  console_log ("DEBUG %s takes signal %d\\n", receiver->name, slot->number);
`,
      ),
      signalC(
        "  write_set (old, previous);\n",
        '  console_log ("mask is now %x\\n", state->mask);\n  write_set (old, previous);\n',
      ),
    ],
  },
  {
    name: "other wording, with spaces at the ends of lines",
    edits: [
      signalC(
        'console_log ("SIG_USER from %s (%d) to %s (%d)\\n", sender_name, sender, receiver->name, receiver->tid);',
        'console_log ("Thread %d sent SIG_USER to thread %d  \\n", sender, receiver->tid);',
      ),
      signalC('"SIG_KILL from %s (%d) to %s (%d): terminated\\n"', '"%s (%d) has killed %s (%d) \\n"'),
      signalC("children created %d, alive %d\\n", "total children: %d, still alive: %d \\n"),
    ],
  },
];
