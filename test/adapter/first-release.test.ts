// manifest.json is what the first release offered in the editor. Never regenerate it.
import fs from "node:fs";
import { expect, test } from "vitest";
import { root } from "../support/cli";
import { Client } from "./client";

const FOLDER = `${root}test/cli/version-0.1`;
const released = JSON.parse(fs.readFileSync(`${FOLDER}/manifest.json`, "utf8"));
const { contributes } = JSON.parse(fs.readFileSync(`${root}package.json`, "utf8"));

const LAUNCHES = [
  { program: "options.c", cwd: FOLDER, entry: "other", defines: ["VALUE=5"], stopOnEntry: true, stopAtEnd: true },
  { program: "hello.c", cwd: FOLDER, sources: ["greet.c"], includePaths: ["include"], stackSize: 8192 },
  { program: "options.c", cwd: FOLDER, scheduler: "priority", sleep: "yield", timeSlice: 2, stepsPerTick: 300 },
  { program: "options.c", cwd: FOLDER, seed: 7, maxTicks: 3, defaultLifetime: 5, signalMessages: false },
  { program: "kill-family.c", cwd: FOLDER, killScope: "children", strictKill: true, inheritSignals: true },
  { program: "bug-lost-update.c", cwd: FOLDER, schedule: "lost-update.schedule.json" },
];

test("the editor still has each command, key, setting and launch attribute", () => {
  expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(released.commands));
  for (const key of released.keybindings) expect(contributes.keybindings).toContainEqual(expect.objectContaining(key));
  expect([contributes.configuration].flat()[0].properties).toMatchObject(released.settings);
  expect(contributes.debuggers[0].configurationAttributes.launch.properties).toMatchObject(released.launch);
});

test("the launches below use every attribute", () => {
  expect(new Set(LAUNCHES.flatMap(Object.keys))).toEqual(new Set(Object.keys(released.launch)));
});

test.each(LAUNCHES)("launch %# of $program runs to a stop", async (launch) => {
  const client = await Client.launch(`${FOLDER}/${launch.program}`, launch);
  expect((await client.frames()).map(({ name }) => name)).not.toEqual([]);
  expect(await client.ask("pintoscope/state")).toMatchObject({ tick: expect.any(Number) });
});
