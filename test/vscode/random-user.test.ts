// A short round of the random user. For a long one: RANDOM_ACTIONS=300 RANDOM_SEED=7 npm run test:vscode -- random
import { expect, onTestFinished, test } from "vitest";
import { openVSCode } from "./driver";
import { RandomUser } from "./random-user";

const actions = Number(process.env.RANDOM_ACTIONS ?? 25);
const seed = Number(process.env.RANDOM_SEED ?? 1);
const timeout = 120_000 + 10_000 * actions;

async function play(folder, options) {
  const code = await openVSCode({ folder, settings: { "files.saveConflictResolution": "overwriteFileOnDisk" } });
  onTestFinished(() => code.close());
  const user = new RandomUser(code, { seed, ...options });
  await user.play(actions);
  expect(user.done).toHaveLength(actions);
}

test("a random user cannot confuse the editor among the examples", { timeout }, () =>
  play("examples", { files: ["masks.c", "sig-kill.c", "sig-cpu.c", "priority-donation.c", "faults/deadlock.c"] }),
);

test("a random user cannot confuse it in a kernel's tree", { timeout }, () =>
  play("test/board/kernel", {
    files: [
      "threads/thread.c",
      "threads/signal.c",
      "devices/timer.c",
      "tests/threads/signal-twice.c",
      "tests/threads/alarm-order.c",
    ],
    launch: () => ({ kernel: "own" }),
  }),
);
