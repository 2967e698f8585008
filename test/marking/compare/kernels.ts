// Kernels as students write them: the reference, with its state tampered with after each event.
import { removeElement } from "../../../src/kernel/list";
import { runHandler } from "../../../src/kernel/signals/handlers";
import { cancelLifetime } from "../../../src/kernel/signals/lifetime";
import { findPending, removePending } from "../../../src/kernel/signals/pending";
import { raise } from "../../../src/kernel/signals/send";
import { setUp } from "../../../src/run/load";
import { Simulation } from "../../../src/run/simulation";
import { SIG_CHLD, SIG_CPU, SIG_KILL, SIG_UNBLOCK } from "../../../src/target/signals";

/** Calls `action (kernel, receiver, pending, event)` for each signal that has just been queued. */
const onQueued = (action) => (kernel, event) => {
  if (event.kind !== "signal-sent") return;
  const receiver = kernel.thread(event.to);
  const pending = findPending(receiver, event.signal);
  if (pending) action(kernel, receiver, pending, event);
};

const loses = (isLost) =>
  onQueued((kernel, receiver, pending, event) => isLost(event, receiver) && removePending(kernel, receiver, pending));

/** Calls `action (receiver, older, newer)` for each merge. */
function onMerged(action) {
  const first = new Map();
  return onQueued((_, receiver, pending, { outcome, id }) => {
    if (outcome === "merged") action(receiver, first.get(id), pending);
    else first.set(id, pending);
  });
}

/** Each makes the tampering for one run. */
export const WRONG_KERNELS = {
  "loses a masked signal": () => loses(({ masked }) => masked),
  "loses SIG_UNBLOCK": () => loses(({ signal }) => signal === SIG_UNBLOCK),
  "never sends SIG_CHLD": () => loses(({ signal }) => signal === SIG_CHLD),
  "lets a mask hold SIG_KILL off": () => loses(({ signal }, { pcb }) => signal === SIG_KILL && pcb.mask === 15),
  "counts running time only": () => loses(({ signal }, { pcb }) => signal === SIG_CPU && pcb.status === "blocked"),
  "has no lifetimes": () => (kernel, event) => {
    if (event.kind !== "lifetime") return;
    cancelLifetime(kernel, kernel.running);
    kernel.running.lifetime = undefined;
  },
  "does not merge": () => onMerged((receiver, older) => (receiver.pending = [{ ...older }, ...receiver.pending])),
  "keeps the first sender": () =>
    onMerged((receiver, older, newer) => {
      receiver.pending = receiver.pending.map((pending) => (pending === newer ? older : pending));
    }),
  "counts one death for each SIG_CHLD": () =>
    onMerged((receiver, { signal }) => signal === SIG_CHLD && receiver.deaths--),
  "does not check ancestry": () => (kernel, event) => {
    if (event.kind !== "signal-refused" || event.reason !== "not-a-descendant") return;
    raise(kernel, kernel.thread(event.to), SIG_KILL, kernel.running);
    kernel.running.context.result = 0;
  },
  "delivers inside kill": () =>
    onQueued((kernel, receiver, { signal }, { masked }) => {
      if (masked || signal === SIG_CHLD || signal === SIG_CPU) return;
      if (signal === SIG_KILL && receiver.wait?.kind !== "block") removeElement(kernel.memory, receiver.pcb.elem);
      if (signal === SIG_KILL && receiver.pcb.status === "ready") kernel.state.readyCount--;
      runHandler(kernel, receiver, signal);
    }),
  "pays masks no heed": () => (kernel, event) => void (event.kind === "mask" && (kernel.running.pcb.mask = 0)),
  "pays SIG_IGN no heed": () => (kernel, event) =>
    void (event.kind === "disposition" && (kernel.running.pcb.ignored = 0)),
};

/** What a test prints, with the reference's wording. */
export function printedBy(setup, { options = {}, tamper } = {}) {
  let printed = "";
  const simulation = new Simulation(setUp(setup.build, { ...setup.options, maxTicks: 300, ...options }), {
    print: (text) => void (printed += text),
    event: tamper && ((event) => (tamper(simulation.target, event), false)),
  });
  simulation.run();
  return printed;
}

/** Ways to word the four handlers' lines. */
export const WORDINGS = {
  plain: {
    CHLD: ({ created, alive }) => `Total children: ${created}\nStill alive: ${alive}\n`,
    CPU: ({ lifetime }) => `Max lifetime = ${lifetime}\n`,
    KILL: ({ from, to }) => `Thread ${to} killed by ${from}\n`,
    USER: ({ from, to }) => `${from} signalled ${to}\n`,
  },
  "without line ends": {
    CHLD: ({ created, alive }) => `\nSIG_CHLD - ${created} created - ${alive} alive `,
    CPU: ({ lifetime }) => `\nlimit ${lifetime} reached`,
    KILL: () => "\nSIG_KILL",
    USER: ({ from, to }) => `\nthread ${to} received SIG_USR from thread ${from}`,
  },
  "with banners": {
    CHLD: ({ to, created, alive }) => `-----\nThread ${to} has ${alive} children alive, of ${created} created\n-----\n`,
    CPU: ({ to, lifetime }) => `** SIG_CPU **\nthread ${to} exceeded ${lifetime} ticks\n`,
    KILL: () => "** SIG_KILL **\nbye\n",
    USER: ({ from, to }) => `** SIG_USER **\nsender: ${from}\nreceiver: ${to}\n`,
  },
};

const HANDLER_LINE =
  /SIG_(?<signal>\w+) from (?:kernel|.*? \((?<from>\d+)\)) to .*? \((?<to>\d+)\)(?:: children created (?<created>\d+), alive (?<alive>\d+)|: lifetime of (?<lifetime>\d+).*|: terminated)?\n/g;

export function reword(printed, wording) {
  return printed.replace(HANDLER_LINE, (...match) => wording[match.at(-1).signal](match.at(-1)));
}

export function bootLines(name) {
  return `qemu-system-i386 -hda /tmp/x.dsk -m 4 -net none -nographic
WARNING: Image format was not specified for '/tmp/x.dsk' and probing guessed raw.
\x1bc\x1b[?7l\x1b[2J\x1b[0mSeaBIOS (version 1.16.2)
PiLo hda1
Loading...........
Kernel command line: -q run ${name}
Pintos booting with 3,968 kB RAM...
367 pages available in kernel pool.
Calibrating timer...  49,100,800 loops/s.
Boot complete.
Executing '${name}':
`;
}

/** As a real machine shows it. A test that never ended has timed out. */
export function onRealMachine(name, printed) {
  if (!printed.endsWith(`(${name}) end\n`))
    return `${bootLines(name)}${printed}\nTIMEOUT after 61 seconds of wall-clock time\n`;
  return `${bootLines(name)}${printed}Execution of '${name}' complete.
Timer: 22 ticks
Thread: 0 idle ticks, 22 kernel ticks, 0 user ticks
Console: 496 characters output
Keyboard: 0 keys pressed
Powering off...
`;
}
