/** What a student must know of each signal beyond its contract. The numbers are those of docs/signals.md. */

const MASKED = "While it is masked it stays pending. Unmasking does not deliver it: the next dispatch does (M3).";
const MERGED = "A second one that comes while it is pending merges with it, and gives it the newer sender (S4).";
const WAITS_FOR_PICK = "A blocked thread is never picked, so the signal waits until something wakes it (D4).";
const KEEPS_LOCKS = "The thread's locks stay held after it ends (D7).";

const UNBLOCK = [
  "It is delivered at the next dispatch, whichever thread is picked (D1).",
  "It does nothing to a thread that is not blocked at that moment, and is not remembered.",
  "It takes a waiter off a semaphore or lock without granting it: the thread looks again, and waits again (D5).",
  "It cuts a blocking sleep short. A sleeper that yields, as in stock Pintos, is not blocked (D6).",
  MASKED,
];

const USER = [
  "`kill` does not switch threads (S3). The handler runs when the receiver is next picked (D2).",
  "With the option `strictKill`, `kill` refuses it (S2).",
  MERGED,
  MASKED,
];

export const SIGNAL_RULES: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "SIG_CHLD",
    [
      "It is raised however the child ends, unless the parent has ended (S5). `kill` cannot send it (S1).",
      "The handler runs when the parent is next picked (D2).",
      "Several deaths may merge into one signal, and the count is still right (S4).",
      MASKED,
    ],
  ],
  [
    "SIG_CPU",
    [
      "Age counts ticks since the thread's creation, also those spent waiting (S6). `kill` cannot send it (S1).",
      WAITS_FOR_PICK,
      KEEPS_LOCKS,
      MASKED,
    ],
  ],
  ["SIG_UNBLOCK", UNBLOCK],
  ["SIG_UBLOCK", UNBLOCK],
  ["SIG_USER", USER],
  ["SIG_US", USER],
  ["SIG_USR", USER],
  [
    "SIG_KILL",
    [
      "Only an ancestor may send it: for any other caller `kill` returns -1 (S1).",
      "Once it is picked, the thread runs no further statement, and its parent gets `SIG_CHLD` (D3).",
      WAITS_FOR_PICK,
      KEEPS_LOCKS,
    ],
  ],
  [
    "SIG_IGN",
    [
      "Setting it drops the signal if it is pending (M5).",
      "An ignored signal that is also masked stays pending, and is dropped at delivery if it is still ignored (M5).",
    ],
  ],
]);
