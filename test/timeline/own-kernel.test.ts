import { expect, test } from "vitest";
import { nodeHost } from "../../src/host/node/files";
import { load } from "../../src/run/load";
import { Simulation } from "../../src/run/simulation";
import { TimelineRecorder } from "../../src/timeline/recorder";
import { testPath } from "../board/mistakes";
import { indexOf, readerOf, rowsOf } from "./support";

async function chartOnOwnKernel(name) {
  const record = (event) => (recorder.record(event), false);
  const simulation = new Simulation(await load(nodeHost, testPath(name), { kernel: "own" }), { event: record });
  const recorder = new TimelineRecorder(simulation.namer);
  simulation.run();
  return { chart: readerOf(recorder)(), ticks: simulation.target.state.tick };
}

test("the boot is folded, and each timer interrupt is marked", async () => {
  const { chart, ticks } = await chartOnOwnKernel("alarm-order");
  expect(chart.lastOfBoot).toBe(indexOf(chart, "the kernel has booted") - 1);
  expect(chart.scale.positionOf(chart.lastOfBoot)).toBeLessThan(2);
  expect(rowsOf(chart).filter(({ sentence }) => sentence.includes("Boot complete"))).toEqual([]);
  expect(chart.lanes.flatMap(({ interrupts }) => interrupts)).toHaveLength(ticks);
});

test("interrupts are off from a wait to its switch, and on between two such stretches", async () => {
  const { chart } = await chartOnOwnKernel("priority-nested");
  const stretchOf = (text) => {
    const row = indexOf(chart, text);
    return chart.interruptsOff.find(({ first, last }) => first <= row && row <= last);
  };
  expect(stretchOf("medium (3) waits for lock a")).toBeDefined();
  expect(stretchOf("medium (3) waits for lock a")).toBe(stretchOf("main (1) runs next: medium (3) blocked"));
  expect(stretchOf("medium (3) waits for lock a")).not.toBe(stretchOf("high (4) waits for lock b"));
  expect(stretchOf("main (1) acquired lock a")).toBeUndefined();
});
