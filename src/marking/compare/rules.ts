/** The numbered rules of docs/signals.md: whose each one is, and where docs/implementing-signals.md takes it up. */

/** Linux's rules count as required, because the assignment gives its calls "the same meaning as in Linux". */
export type RuleSource = "assignment" | "linux" | "ours";

export interface Rule {
  readonly origin: RuleSource;
  readonly summary: string;
  /** The details that are our choice, in a rule that is not. */
  readonly ours?: string;
  /** A heading of docs/implementing-signals.md, as its anchor. */
  readonly section: string;
}

export const GUIDE = "docs/implementing-signals.md";

export const ORIGIN_NAMES: Readonly<Record<RuleSource, string>> = {
  assignment: "the assignment's",
  linux: "Linux's",
  ours: "our choice",
};

const TABLE = {
  T1: {
    origin: "ours",
    summary: "main is tid 1, idle is tid 2, and created threads count up from 3, as in stock Pintos",
    section: "parents-and-children",
  },
  T2: {
    origin: "assignment",
    summary: "a thread's parent is the caller of thread_create",
    ours: "the field's name; that idle is nobody's child",
    section: "parents-and-children",
  },
  T3: {
    origin: "ours",
    summary: "a grandchild stays a descendant after its parent ends",
    section: "parents-and-children",
  },
  T4: {
    origin: "ours",
    summary: "a new thread has an empty mask, default dispositions and no lifetime",
    section: "parents-and-children",
  },
  S1: {
    origin: "assignment",
    summary:
      "kill returns 0, or -1 and sends nothing; SIG_KILL goes to descendants only; SIG_CHLD and SIG_CPU are refused",
    ours: "refusing idle and the caller itself",
    section: "sending-with-kill",
  },
  S2: { origin: "ours", summary: "kill accepts SIG_USER", section: "sending-with-kill" },
  S3: {
    origin: "linux",
    summary: "kill never switches threads, and returns 0 also when the signal is merged, masked or ignored",
    section: "sending-with-kill",
  },
  S4: {
    origin: "assignment",
    summary: "a signal that is already pending is merged, and delivered once with the newer sender",
    ours: "that it keeps its place in the queue",
    section: "merging",
  },
  S5: {
    origin: "assignment",
    summary: "when a thread ends, by any cause, its parent gets SIG_CHLD, unless the parent has ended",
    section: "sig_chld",
  },
  S6: {
    origin: "assignment",
    summary: "a thread whose age, running or waiting, exceeds its lifetime gets SIG_CPU",
    ours: "the exact tick; that age counts from creation; negative and repeated limits",
    section: "lifetimes",
  },
  M1: {
    origin: "assignment",
    summary: "a mask has four bits, and masking SIG_KILL has no effect",
    ours: "which signal has which bit",
    section: "sets-and-masks",
  },
  M2: {
    origin: "linux",
    summary: "sigprocmask adds to, takes from or replaces the mask and reports the old one; a bad argument gives -1",
    section: "sets-and-masks",
  },
  M3: {
    origin: "linux",
    summary: "a masked signal stays pending, and is delivered by the first dispatch after it is unmasked",
    ours: "that unmasking does not itself deliver it",
    section: "masked-signals-stay-pending",
  },
  M4: {
    origin: "linux",
    summary: "signal sets SIG_IGN or SIG_DFL and returns the previous disposition; SIG_KILL cannot be ignored",
    section: "ignoring",
  },
  M5: { origin: "linux", summary: "an ignored signal is dropped", section: "ignoring" },
  D1: {
    origin: "assignment",
    summary:
      "SIG_UNBLOCK is delivered at the next dispatch, whoever is picked, and readies its receiver if it is blocked",
    ours: "the order of several; a second dispatch under priorities",
    section: "sig_unblock",
  },
  D2: {
    origin: "assignment",
    summary: "a signal's handler runs, and prints its line, when the receiver is next picked to run",
    ours: "the order of different signals; a dispatch that picks the same thread again",
    section: "running-handlers",
  },
  D3: {
    origin: "assignment",
    summary: "a thread that a handler ends runs no further statement",
    ours: "that its other signals are dropped",
    section: "ending-the-picked-thread",
  },
  D4: {
    origin: "assignment",
    summary: "a blocked thread is never picked, so its signals wait until something wakes it",
    section: "running-handlers",
  },
  D5: {
    origin: "ours",
    summary: "SIG_UNBLOCK takes a waiter off its semaphore or lock without granting it",
    section: "sig_unblock",
  },
  D6: {
    origin: "ours",
    summary: "SIG_UNBLOCK cuts a blocking sleep short, and does nothing to a yielding one",
    section: "sig_unblock",
  },
  D7: {
    origin: "ours",
    summary: "a thread that a signal ends leaves every wait list, but its locks stay held",
    section: "ending-the-picked-thread",
  },
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof TABLE;
export const RULES: Readonly<Record<RuleId, Rule>> = TABLE;

export function isRuleId(id: string): id is RuleId {
  return Object.hasOwn(RULES, id);
}
