import fc from "fast-check";
import { expect, test } from "vitest";
import { IDLE_TID } from "../../src/kernel/config";
import { readyThreads } from "../../src/kernel/scheduler/ready-queue";
import { blockerOf } from "../../src/kernel/synch/lock";
import { bestWaiter, waitersOf } from "../../src/kernel/synch/waiters";
import { liveThreads } from "../../src/kernel/threads";
import { Simulation } from "../../src/run/simulation";
import { compareMoments } from "../../src/target/moment";
import { inSet } from "../../src/target/signals";
import { kernelOptions, kernelProgram } from "../support/programs";
import { loadSource, recordEvents } from "../support/run";
import { ROUNDS } from "../support/rounds";

const numRuns = 30 * ROUNDS;
const forAllRuns = (extra, check) =>
  fc.assert(
    fc.asyncProperty(kernelProgram, kernelOptions, extra, async (source, options, value) => {
      check(await loadSource(source, options), value);
    }),
    { seed: 2017, numRuns },
  );

/** Plain comparisons, because these run at every moment of every run. */
function brokenInvariant(kernel) {
  const { state } = kernel;
  const live = liveThreads(kernel);
  const ready = readyThreads(kernel);
  const waiters = [...state.objects.values()].flatMap(({ object }) =>
    waitersOf(kernel, object).map((thread) => ({ thread, object })),
  );
  const running = live.filter(({ pcb }) => pcb.status === "running");
  if (running.some(({ tid }) => tid !== state.running)) return "another thread than the current one is running";
  if (running.length === 0 && !state.dispatch) return "no thread is running";
  if (ready.length !== state.readyCount || live.length !== state.liveCount + 1) return "a count is wrong";

  for (const record of kernel.config.scheduler === "round-robin" ? [] : state.objects.values()) {
    const [best] = waitersOf(kernel, record.object).sort((a, b) => b.pcb.priority - a.pcb.priority);
    if (bestWaiter(kernel, { ...record }) !== best) return "the wrong waiter would be woken";
  }

  for (const thread of live.filter(({ tid }) => tid !== IDLE_TID)) {
    const { tid, pcb, wait, pending } = thread;
    const isBlocked = pcb.status === "blocked";
    const isOnWaitList = wait?.kind === "condition" ? !wait.woken : isBlocked && wait.object !== undefined;
    const queues = [
      ...ready.filter((other) => other === thread).map(() => "ready"),
      ...state.sleepers.filter((other) => other === tid).map(() => "sleepers"),
      ...waiters.filter((waiter) => waiter.thread === thread).map(({ object }) => object.address),
    ];
    const expected = [
      ...(pcb.status === "ready" && state.dispatch?.picked !== tid ? ["ready"] : []),
      ...(isBlocked && wait.kind === "sleep" ? ["sleepers"] : []),
      ...(isOnWaitList ? [wait.object.address] : []),
    ];
    if (String(queues) !== String(expected)) return `${tid} is on [${queues}], not on [${expected}]`;
    if (new Set(pending.map(({ signal }) => signal)).size < pending.length) return `${tid} has a signal twice`;
    if (kernel.config.scheduler !== "priority") continue;
    const donors = live.filter((other) => blockerOf(kernel, other) === thread);
    const owed = Math.max(pcb.basePriority, ...donors.map((donor) => donor.pcb.priority));
    if (pcb.priority !== owed) return `${tid} has priority ${pcb.priority}, not ${owed}`;
  }

  const isOutranked =
    state.point === 0 && state.running !== IDLE_TID && ready[0]?.pcb.priority > kernel.running.pcb.priority;
  return isOutranked && kernel.config.scheduler !== "round-robin"
    ? "a ready thread outranks the running one"
    : undefined;
}

test("at every moment one thread runs, each other is on exactly its queue, and no masked signal is delivered", async () => {
  let deliveries = 0;
  await forAllRuns(fc.constant(0), (setup) => {
    let broken;
    let last = { step: -1, point: 0 };
    const simulation = new Simulation(setup, {
      event(event) {
        if (event.kind !== "signal-delivery") return false;
        deliveries++;
        if (inSet(simulation.target.thread(event.to).pcb.mask, event.signal)) broken = "a masked signal is delivered";
        return false;
      },
      probe() {
        if (compareMoments(simulation.moment, last) < 0) broken = "time went back";
        last = simulation.moment;
        broken ??= simulation.ending ? undefined : brokenInvariant(simulation.target);
        return broken !== undefined;
      },
    });
    simulation.run();
    expect(broken).toBeUndefined();
    expect([undefined, "deadlock", "lock-cycle"]).toContain(simulation.ending.fault?.kind);
  });
  expect(deliveries).toBeGreaterThan(numRuns);
});

const pictureOf = ({ target: kernel, machine }) => ({
  state: JSON.stringify(kernel.state, (key, value) =>
    key === "pcb" ? value.address : value instanceof Map ? [...value] : value,
  ),
  memory: machine.fingerprint(),
});

test("the same options give the same run, watched or not, wherever it is halted, saved and restored", async () => {
  await forAllRuns(fc.array(fc.tuple(fc.integer({ min: 0, max: 40 }), fc.nat(4)), { maxLength: 25 }), (setup, hops) => {
    const watched = recordEvents(setup);
    const unwatched = new Simulation(setup);
    unwatched.run();
    expect(pictureOf(unwatched)).toEqual(pictureOf(watched.simulation));

    const events = [];
    const listener = { event: (event) => events.push(event) < 0 };
    const halted = new Simulation(setup, listener);
    for (const [steps, point] of hops) {
      halted.run({ step: halted.moment.step + steps, point });
      const snapshot = halted.snapshot();
      halted.listen({});
      halted.run({ step: halted.moment.step + 30 });
      halted.restore(snapshot);
      halted.listen(listener);
    }
    halted.run();
    expect(events).toEqual(watched.events);
    expect(pictureOf(halted)).toEqual(pictureOf(watched.simulation));
  });
});

test("a run can be sent to the moment of any event", async () => {
  await forAllRuns(fc.nat(), (setup, choice) => {
    const { events } = recordEvents(setup);
    const { moment, tick } = events[choice % events.length];
    const simulation = new Simulation(setup);
    simulation.run(moment);
    expect({ moment: simulation.moment, tick: simulation.target.state.tick }).toEqual({ moment, tick });
  });
});
