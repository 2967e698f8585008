import { expect, test } from "vitest";
import { splitByPlace } from "../../src/adapter/report-links";
import { loadOnKernel, outcomeOf, testWith } from "../support/own-kernel";

test("each line of a report leads to the place that it names", async () => {
  const { simulation, report } = await outcomeOf(
    loadOnKernel(testWith("struct lock l; lock_init (&l); lock_release (&l);")),
  );
  const parts = splitByPlace(simulation, `${report}\nat nowhere.c:7`, undefined);
  const linkOf = (words) => {
    const { place } = parts.find(({ text }) => text.includes(words));
    return place && `${place.file.path.split("/").at(-1)}:${place.line}`;
  };
  expect(parts.map(({ text }) => text).join("\n")).toBe(`${report}\nat nowhere.c:7`);
  expect(linkOf("  in lock_release")).toBe(/in lock_release at threads\/(synch.c:\d+)/.exec(report)[1]);
  expect([linkOf("  called from test_t"), linkOf("hint:"), linkOf("nowhere")]).toEqual(["t.c:3", undefined, undefined]);
});
