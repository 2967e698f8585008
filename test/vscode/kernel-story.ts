// The story of a student who debugs their own kernel, for both extension hosts.
import { expect } from "vitest";
import { clickToolbar, setFilter, status, viewText } from "./debugging";

export const STORY_TEST = `#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
worker (void *aux UNUSED)
{
  timer_sleep (5);
}

void
test_greeting (void)
{
  tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
  kill (tid, SIG_USER);
  timer_sleep (9);
}
`;

/** The workspace is our test kernel, with STORY_TEST as tests/threads/greeting.c. */
export async function debugOwnHandler(code) {
  const shows = (view) => expect.poll(() => viewText(code, view));
  await code.open("threads/signal.c");
  await status(code, "F5: choose a test");
  await setFilter(code, "Signal delivery", true);
  await code.page.keyboard.press("F5");
  await code.quickInput.getByPlaceholder("Which test should run").fill("greeting");
  await code.choose("greeting");

  await shows("Call Stack").toMatch(/USR_handler signal.c .* schedule thread.c /);
  await status(code, "your kernel");
  await shows("Signals").toContain("SIG_USER arrives main (1) → worker (3)");
  await shows("Threads").toMatch(/main \(1\) blocked .* B stack left .*worker \(3\) ready/);
  await shows("Scheduler").toMatch(/sleep_list 1 element \{main \(1\)\}/);

  await code.page.keyboard.press("F7");
  await status(code, "greeting · tick 1 ");
  await shows("Call Stack").toMatch(/timer_interrupt timer.c .*timer interrupt/);
  await shows("Signals").toContain("SIG_USER delivered");
  await clickToolbar(code, /^Step Tick Back/);
  await status(code, "greeting · tick 0 ");
  await shows("Signals").not.toContain("SIG_USER");
}
