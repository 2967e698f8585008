import { expect, test } from "vitest";
import { MOST_PAST_SIGNALS } from "../../../src/debugger/inspect/signal-lives";
import { EVENTS_KEPT } from "../../../src/debugger/inspect/signal-log";
import { SIG_USER } from "../../../src/target/signals";
import { watch } from "./support";

const LIVES = `
  static struct semaphore go;
  static void worker (void *aux) {
    sigset_t set = 1 << SIG_USER;
    signal (SIG_UNBLOCK, SIG_IGN);
    sigprocmask (SIG_BLOCK, &set, NULL);
    sema_down (&go);
    sigprocmask (SIG_UNBLOCK, &set, NULL);
    thread_yield ();
    sema_down (&go);
  }
  void test_t (void) {
    sema_init (&go, 0);
    tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
    thread_yield ();
    kill (tid, SIG_USER);
    kill (tid, SIG_USER);
    kill (tid, SIG_UNBLOCK);
    kill (9, SIG_KILL);
    msg ("masked");
    sema_up (&go);
    timer_sleep (1);
    kill (tid, SIG_KILL);
  }`;

const told = ({ signals }) =>
  signals.lives.map(({ signal, fate, steps }) => [signal, fate, ...steps.map((step) => step.summary)]);

test("each signal's life is told: merged, masked, dropped, refused, delivered and pending", async () => {
  const run = await watch(LIVES);
  expect(told(run.untilOutput("masked"))).toEqual([
    ["SIG_USER", "masked", "sent at t.c:17", "merged at t.c:18"],
    ["SIG_KILL", "refused", "refused at t.c:20"],
    ["SIG_UNBLOCK", "dropped", "sent at t.c:19"],
  ]);
  const end = run.until();
  expect(told(end).slice(0, 2)).toEqual([
    ["SIG_KILL", "pending", "sent at t.c:24"],
    ["SIG_USER", "delivered", "sent at t.c:17", "merged at t.c:18", "unmasked at t.c:9", "delivered"],
  ]);
  expect(end.signals.lives[0].reason).toBe(
    "SIG_KILL from main (1) waits: worker (3) is blocked on semaphore go since t.c:11, and a blocked thread is never picked.",
  );
  expect(end.signals.isComplete).toBe(true);
});

test("every moment of the past is told as it was when it was the present", async () => {
  const run = await watch(LIVES);
  const seen = [];
  while (!run.simulation.ending) seen.push({ state: run.until(() => true), snapshot: run.simulation.snapshot() });
  expect(seen.length).toBeGreaterThan(20);
  for (const { state, snapshot } of seen) {
    run.simulation.restore(snapshot);
    expect(run.state()).toEqual(state);
  }
});

test("a change in the past forgets the old future", async () => {
  const run = await watch(LIVES);
  run.until(({ kind }) => kind === "wait");
  const past = run.simulation.snapshot();
  run.until();
  run.simulation.restore(past);
  run.log.forgetAfter(run.simulation.moment);
  run.simulation.sendSignal(3, SIG_USER);
  expect(told(run.untilOutput("masked"))[0]).toEqual([
    "SIG_USER",
    "masked",
    "sent by the kernel",
    "merged at t.c:17",
    "merged at t.c:18",
  ]);
});

test("a long run keeps its start and its end, and tells nothing false of its middle", async () => {
  const rounds = 2 * EVENTS_KEPT;
  const source = `
    static void worker (void *aux) { for (;;) thread_yield (); }
    void test_t (void) {
      tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
      for (int i = 0; i < ${rounds}; i++) {
        kill (tid, SIG_USER);
        if (i == 3 || i == ${rounds / 2}) msg ("look");
        thread_yield ();
      }
    }`;
  const run = await watch(source, { signalMessages: false });
  const [start, middle] = [1, 2].map(() => ({ state: run.untilOutput("look"), snapshot: run.simulation.snapshot() }));
  const { signals } = run.until();
  expect(signals.lives).toHaveLength(MOST_PAST_SIGNALS);
  expect([signals.isComplete, signals.lives[0].key]).toEqual([false, String(rounds)]);
  run.simulation.restore(start.snapshot);
  expect(run.state()).toEqual(start.state);
  run.simulation.restore(middle.snapshot);
  expect(told(run.state())).toEqual([["SIG_USER", "pending"]]);
  expect(run.state().signals.isComplete).toBe(false);
  expect(run.state().scheduler.lastSwitch).toBeUndefined();
});

test("a signal that merges without end keeps its first send and its latest events", async () => {
  const run = await watch(`
    static void worker (void *aux) {}
    void test_t (void) {
      tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
      for (int i = 0; i < 100; i++) kill (tid, SIG_USER);
    }`);
  const [{ steps, stepsLeftOut }] = run.until().signals.lives;
  expect(steps[0].summary).toBe("sent at t.c:6");
  expect([steps.length, stepsLeftOut]).toEqual([8, 92]);
});
