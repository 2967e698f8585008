// Random programs that use threads, signals, semaphores, locks, a condition, sleeps and priorities. They may deadlock,
// but break no precondition.
import fc from "fast-check";

const small = (most) => fc.integer({ min: 0, max: most });
const tid = fc.integer({ min: 1, max: 7 });
const signal = fc.constantFrom("SIG_UNBLOCK", "SIG_UNBLOCK", "SIG_USER", "SIG_USER", "SIG_KILL");
const maskable = fc.constantFrom("SIG_CHLD", "SIG_CPU", "SIG_UNBLOCK", "SIG_USER");
const how = fc.constantFrom("SIG_BLOCK", "SIG_UNBLOCK", "SIG_SETMASK");

const simple = fc.oneof(
  fc.constant("thread_yield ();"),
  fc.constant("counter++;"),
  fc.constant('msg ("%s at %d", thread_name (), counter);'),
  small(40).map((n) => `for (int i = 0; i < ${n}; i++) counter += i;`),
  small(6).map((ticks) => `timer_sleep (${ticks});`),
  small(9).map((time) => `timer_mdelay (${time});`),
  fc.tuple(tid, signal).map(([to, sig]) => `kill (${to}, ${sig});`),
  fc.tuple(tid, signal).map(([to, sig]) => `kill (${to}, ${sig});`),
  fc.tuple(how, small(15)).map(([kind, set]) => `{ sigset_t set = ${set}; sigprocmask (${kind}, &set, NULL); }`),
  fc.tuple(maskable, fc.constantFrom("SIG_IGN", "SIG_DFL")).map(([sig, to]) => `signal (${sig}, ${to});`),
  small(12).map((ticks) => `setlifetime (${ticks - 1});`),
  small(1).map((which) => `sema_up (&semas[${which}]);`),
  small(1).map((which) => `sema_down (&semas[${which}]);`),
  small(4).map((step) => `thread_set_priority (${29 + step});`),
  small(4).map((nice) => `thread_set_nice (${nice - 2});`),
  small(60).map(
    (n) => `{ enum intr_level old = intr_disable (); for (int i = 0; i < ${n}; i++) counter++; intr_set_level (old); }`,
  ),
  fc.constant("{ enum intr_level old = intr_disable (); thread_block (); intr_set_level (old); }"),
);

const lines = (statement, most) => fc.array(statement, { maxLength: most }).map((all) => all.join("\n  "));
const locked = (lock, body) => `lock_acquire (&locks[${lock}]);\n  ${body}\n  lock_release (&locks[${lock}]);`;

const statement = fc.oneof(
  { weight: 6, arbitrary: simple },
  fc.tuple(small(1), lines(simple, 2)).map(([lock, body]) => locked(lock, body)),
  fc.tuple(small(1), lines(simple, 1), simple).map(([lock, a, b]) => locked(lock, `${a}\n  ${locked(1 - lock, b)}`)),
  fc.constantFrom("wait", "signal", "broadcast").map((call) => locked(0, `cond_${call} (&changed, &locks[0]);`)),
);

/** The source of `t.c`, for `loadSource`. Each worker's last line may create the next as its child. */
export const kernelProgram = fc
  .tuple(
    fc.array(fc.tuple(lines(statement, 6), small(4), fc.boolean()), { minLength: 1, maxLength: 5 }),
    lines(statement, 8),
  )
  .map(([workers, main]) => {
    const create = (index) => `thread_create ("w${index}", ${29 + workers[index][1]}, worker${index}, NULL);`;
    const isGrandchild = (index) => index > 0 && workers[index]?.[2];
    const functions = workers.map(
      ([body], index) =>
        `static void worker${index} (void *aux UNUSED) {\n  ${isGrandchild(index + 1) ? create(index + 1) : ""}\n  ${body}\n}`,
    );
    return `#include "all.h"
static int counter;
static struct semaphore semas[2];
static struct lock locks[2];
static struct condition changed;
${functions.reverse().join("\n")}
void test_t (void) {
  sema_init (&semas[0], 1);
  sema_init (&semas[1], 2);
  lock_init (&locks[0]);
  lock_init (&locks[1]);
  cond_init (&changed);
  ${workers.flatMap((_, index) => (isGrandchild(index) ? [] : [create(index)])).join("\n  ")}
  ${main}
  timer_sleep (12);
}
`;
  });

/** Options under which such a program meets many ticks and preemptions. */
export const kernelOptions = fc.record(
  {
    scheduler: fc.constantFrom("round-robin", "priority", "mlfqs"),
    stepsPerTick: fc.integer({ min: 3, max: 40 }),
    maxTicks: fc.constant(400),
    sleep: fc.constantFrom("yield", "block"),
    timeSlice: fc.integer({ min: 1, max: 4 }),
    seed: small(1000),
    inheritSignals: fc.boolean(),
  },
  { requiredKeys: ["scheduler", "stepsPerTick", "maxTicks"], noNullPrototype: true },
);
