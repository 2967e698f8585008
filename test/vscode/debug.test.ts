import fs from "node:fs";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { clickToolbar, setCondition, setFilter, status, stopDebugging, viewText } from "./debugging";
import { openVSCode } from "./driver";

const HEADERS = ["tests/threads/tests.h", "threads/signal.h", "threads/synch.h", "threads/thread.h", "devices/timer.h"];
const program = (source) => `${HEADERS.map((header) => `#include "${header}"\n`).join("")}${source}`;

const HOSTILE_NAMES = ["<img onerror>", "$(bug)", "[x](command:y)"];

const FILES = {
  "story.c": fs.readFileSync("test/vscode/programs/story.c", "utf8"),
  "names.c": program(`
static struct semaphore never;
static void wait (void *aux) { sema_down (&never); }
static void spin (void *aux) { ASSERT (aux); }
void test_names (void) {
  sema_init (&never, 0);
  thread_create ("${HOSTILE_NAMES[0]}", PRI_DEFAULT, wait, NULL);
  kill (thread_create ("${HOSTILE_NAMES[2]}", PRI_DEFAULT, wait, NULL), SIG_USER);
  kill (thread_create ("${HOSTILE_NAMES[1]}", PRI_DEFAULT, spin, NULL), SIG_USER);
  thread_yield ();
}`),
  "several.c": program(`void test_first (void) { msg ("one"); }\nvoid test_second (void) { msg ("two"); }`),
  "broken.c": program("void test_broken (void) { int count = 0; cuont++; }"),
  "thread.c": '#include "threads/thread.h"\nvoid thread_unblock (struct thread *t) { }\n',
  "ordinary.c": "#include <math.h>\nint main (void) { return sqrt (4.0); }\n",
};

let code;
const shows = (view) => expect.poll(() => viewText(code, view));
const press = (key) => code.page.keyboard.press(key);

/** Each test starts from no session, with only the given filter ticked. */
async function debug(file, { atDelivery }) {
  await code.open(file);
  await setFilter(code, "Signal delivery", atDelivery);
  await press("F5");
}

beforeAll(async () => {
  code = await openVSCode({ folder: "examples", files: FILES, viewport: { width: 1600, height: 1500 } });
});
beforeEach(async () => {
  await press("Escape");
  await stopDebugging(code);
});
afterAll(() => code?.close());

describe("at a delivery", () => {
  test("a student ticks Signal delivery before any run, presses F5, reads the views and steps a tick", async () => {
    await debug("story.c", { atDelivery: true });
    await status(code, "tick 8 · main (1) → worker (3)");
    await shows("Call Stack").toContain("KILL_handler");
    await shows("Threads").toContain("worker (3) ready · mask {SIG_USER}");
    await shows("Threads").toContain("SIG_USER masked, from main (1)");
    await shows("Threads").toContain("PCB mask 1000");
    await shows("Threads").toContain("waiter (4) blocked waits on semaphore done at story.c:14");
    await shows("Signals").toContain("SIG_KILL arrives main (1) → worker (3)");
    await shows("Signals").toContain(
      "SIG_KILL from main (1) waits: waiter (4) is blocked on semaphore done since story.c:14, and a blocked thread is never picked",
    );
    await shows("Scheduler").toContain("worker (3) picked to run");
    await shows("Scheduler").toContain("Ready queue 1 thread main (1) #1");
    await shows("Scheduler").toContain("Sleepers 1 thread main (1) until tick 11");
    await shows("Synchronisation").toBe("done semaphore, value 0, 1 waiting waiter (4) waits at story.c:14");

    await clickToolbar(code, /^Step Tick \(/);
    await status(code, "tick 9");
    await shows("Signals").toContain("SIG_KILL delivered main (1) → worker (3)");
    await shows("Threads").toContain("worker (3) ended by SIG_KILL from main (1) at tick 8");
    await press("F7");
    await status(code, "tick 10");
  });

  test("a condition picks one delivery, and going back shows the past", async () => {
    await code.open("story.c");
    await setFilter(code, "Signal delivery", true);
    await setCondition(code, "Signal delivery", "sig == SIG_CHLD && from == 3");
    await code.command("Debug Pintos Test");
    await shows("Signals").toContain("SIG_CHLD arrives worker (3) → main (1)");

    await clickToolbar(code, /^Step Back/);
    await shows("Signals").not.toContain("SIG_CHLD");
    await code.command("Go to Tick");
    await code.quickInput.getByText("The run is at tick").waitFor();
    await code.page.keyboard.type("5\n");
    await status(code, "tick 5 · worker (3)");
    await shows("Signals").toContain("SIG_USER masked");
    await shows("Scheduler").toContain("to worker (3): main (1) yielded in timer_sleep at story.c:39");
    await shows("Synchronisation").toContain("1 waiting");
    await press("Shift+F7");
    await press("Shift+F7");
    await status(code, "tick 3");
    await shows("Signals").toBe("");
    await shows("Threads").not.toContain("SIG_KILL");
    await shows("Scheduler").toContain("worker (3) runs, 1 of 4 ticks left");
    await shows("Synchronisation").toBe("done semaphore, value 0");
    await stopDebugging(code);
    await setCondition(code, "Signal delivery", "");
  });

  test("a signal is sent from a thread's row; expansion and selection survive a step, and changes are marked", async () => {
    await debug("story.c", { atDelivery: true });
    const waiter = code.row("Threads", "waiter (4)");
    await waiter.hover();
    await waiter.getByRole("button", { name: "Send Signal" }).click();
    await code.choose("SIG_USER");
    await shows("Signals").toContain("SIG_USER pending the kernel → waiter (4)");

    // Until the view has been redrawn, its rows move under the pointer.
    await shows("Threads").toMatch(/^main .* PCB .* SIG_USER pending, from the kernel PCB .* idle/);
    await code.row("Threads", "PCB").click();
    await code.row("Threads", "lifetime").click();
    await press("F7");
    await status(code, "tick 9");
    await shows("Threads").toContain("age 9 ticks");
    await expect.poll(() => code.row("Threads", "lifetime").getAttribute("aria-selected")).toBe("true");
    const isMarked = async (text) =>
      (await code.row("Threads", text).locator("[class*=decoration-itemBadge]").count()) > 0;
    await expect.poll(() => isMarked(/age\s*9 ticks/)).toBe(true);
    await expect.poll(() => isMarked("lifetime")).toBe(false);

    await code.row("Synchronisation", "waiter (4)").click();
    await status(code, "Ln 14,");
  });

  test("Debug to the First Delivery needs nothing ticked, and keys move between switches and deliveries", async () => {
    await code.open("story.c");
    await setFilter(code, "Signal delivery", false);
    await code.command("Debug to the First Signal Delivery");
    await shows("Signals").toContain("SIG_KILL arrives");
    await press("F8");
    await shows("Signals").toContain("SIG_CHLD arrives");
    await press("Shift+F8");
    await shows("Signals").toContain("SIG_KILL arrives");
    await press("Shift+F4");
    await shows("Scheduler").toContain("at tick 8 to main (1): worker (3) used up its slice at story.c:25");
  });
});

test("the editor marks where each thread stands, and shows values inline, in hex on request", async () => {
  const notes = () =>
    code.page.locator(".editor-instance .view-line span").evaluateAll((spans) => {
      const texts = spans.flatMap((span) => [
        span.textContent,
        ...["::before", "::after"].map((part) => getComputedStyle(span, part).content),
      ]);
      return texts.join(" ").replace(/\s+/g, " ");
    });
  await debug("story.c", { atDelivery: false });
  await status(code, "ended");
  await press("Shift+F7");
  await expect.poll(notes).toContain("◂ main (1) running");
  await expect.poll(notes).toContain("rest = 3");
  await code.command("Toggle Hexadecimal Values");
  await shows("Variables").toMatch(/rest = 0x0*3/);
  await code.command("Toggle Hexadecimal Values");
  await shows("Variables").toContain("rest = 3");
});

test("at a deadlock, each view says who waits for what", async () => {
  await debug("deadlock.c", { atDelivery: false });
  await status(code, "stopped by a fault");
  await shows("Threads").toMatch(/The run has failed deadlock at tick 0/);
  await shows("Threads").toMatch(/waits for lock savings at deadlock.c:\d+, held by teller \(3\) since deadlock.c:\d+/);
  await shows("Signals").toBe("");
  await shows("Scheduler").toContain("Ready queue empty");
  await shows("Synchronisation").toMatch(
    /^checking lock, held, 1 waiting main \(1\) holds it since \S+ teller \(3\) waits/,
  );
  await clickToolbar(code, /^Step Back/);
  await shows("Threads").not.toContain("failed");
  await shows("Synchronisation").toMatch(/savings lock, held teller \(3\) holds it since \S+$/);
});

test("names that look like markup stay text", async () => {
  const markup = (where) => where.locator("img, a[data-href], .codicon-bug").count();
  await debug("names.c", { atDelivery: true });
  await status(code, `→ ${HOSTILE_NAMES[2]} (4)`);
  await clickToolbar(code, /^Continue/);
  await status(code, `→ ${HOSTILE_NAMES[1]} (5)`);
  await shows("Threads").toContain(`${HOSTILE_NAMES[2]} (4) blocked`);
  for (const name of HOSTILE_NAMES) {
    await code.row("Threads", name).locator(".label-name").hover();
    const hover = code.page.locator(".monaco-hover:visible", { hasText: name });
    await hover.waitFor();
    expect(await markup(hover)).toBe(0);
    await code.page.mouse.move(0, 0);
    await hover.waitFor({ state: "hidden" });
  }
  await shows("Signals").toContain(`→ ${HOSTILE_NAMES[1]} (5)`);
  await shows("Synchronisation").toContain(`${HOSTILE_NAMES[0]} (3) waits`);
  for (const view of ["Threads", "Signals", "Scheduler", "Synchronisation"]) {
    expect(await markup(code.pane(view).locator(".monaco-list"))).toBe(0);
  }
  await code.command("Send Signal");
  for (const name of HOSTILE_NAMES)
    await code.quickInput.locator(".monaco-list-row", { hasText: name }).first().waitFor();
  expect(await markup(code.quickInput)).toBe(0);
});

describe("starting", () => {
  const told = () => expect.poll(async () => (await code.messages()).join("\n"));

  test("the Run button offers the choice among a file's tests", async () => {
    await code.open("several.c");
    await code.page.locator(".editor-actions").getByRole("button", { name: "Run or Debug" }).last().click();
    await code.page.getByRole("menuitem", { name: "Run Pintos Test" }).hover();
    await press("Enter");
    await code.choose("second");
    await expect.poll(() => code.console()).toContain("(second) two");
  });

  test("a compile error goes to Problems", async () => {
    await debug("broken.c", { atDelivery: false });
    await told().toContain("broken.c does not compile");
    await code.page.locator(".markers-panel .monaco-list-row", { hasText: "cuont" }).waitFor();
  });

  test("a kernel's own source is explained", async () => {
    await debug("thread.c", { atDelivery: false });
    await told().toContain("thread.c is part of a kernel");
  });

  test("F5 on ordinary C is left to other debuggers", async () => {
    await code.open("ordinary.c");
    await press("F5");
    await code.quickInput.getByPlaceholder("Select debugger").waitFor();
    expect(await code.quickInput.innerText()).not.toContain("Pintoscope");
  });
});
