import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  filesOf,
  hostWith,
  KERNEL,
  leadsToFault,
  MISTAKES,
  RACES,
  RIGHT_VARIANTS,
  suspectLines,
  testPath,
  WRONG_MESSAGES,
} from ".";
import { synchC } from "./variant";

const FAULTY = [...MISTAKES, ...RACES, ...WRONG_MESSAGES];
const ALL = [...FAULTY, ...RIGHT_VARIANTS];

describe("the catalogues", () => {
  it("have edits that each apply exactly once, and no two variants alike", () => {
    const unchanged = filesOf({ name: "unchanged", edits: [] });
    const changes = ALL.map((variant) => [...filesOf(variant)].filter(([file, text]) => text !== unchanged.get(file)));
    expect(new Set(changes.map(String)).size).toBe(ALL.length);
    expect(new Set(ALL.map(({ name }) => name)).size).toBe(ALL.length);
  });

  it("name tests and functions that exist", () => {
    for (const variant of FAULTY) {
      expect(existsSync(testPath(variant.test)), variant.test).toBe(true);
      expect(
        suspectLines(variant)
          .map(({ name }) => name)
          .sort(),
        variant.name,
      ).toEqual(variant.leadsTo.toSorted());
    }
  });

  it("have a mistake for each rule", () => {
    const rules = "K1 K2 K3 K4 K5 K6 K7 K8 K9 K10 A1 A2 P1 P2 P3 P4 Q1 Q2 S1 S4 S5 S6 M1 M2 M3 M4 M5 D1 D2 D3";
    expect(new Set(MISTAKES.map(({ rule }) => rule))).toEqual(new Set(rules.split(" ")));
  });
});

describe("a variant", () => {
  it("refuses an edit that is ambiguous or out of date", () => {
    expect(() => filesOf({ name: "x", edits: [synchC("sema", "")] })).toThrow(/times, not once/);
    expect(() => filesOf({ name: "x", edits: [synchC("no such text", "")] })).toThrow(/0 times/);
  });

  it("is what its host reads", async () => {
    const host = hostWith({ name: "x", renames: { sema_up: "raise" }, edits: [synchC("value++", "value += 2")] });
    const text = new TextDecoder().decode(await host.readFile(`${KERNEL}/threads/synch.c`));
    expect(text).toMatch(/^raise \([^]*value \+= 2/m);
  });

  it("tells a report that leads to its fault from one that does not", () => {
    const mistake = MISTAKES.find(({ name }) => name === "sema_up does not yield")!;
    const { first, last } = suspectLines(mistake)[0]!;
    const reports = ["in sema_up", `synch.c:${first}`, `synch.c:${last + 1}`, `thread.c:${first}`, "sema_down"];
    expect(reports.map((report) => leadsToFault(mistake, report))).toEqual([true, true, false, false, false]);
  });
});
