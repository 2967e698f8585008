import { expect, test } from "vitest";
import { HOSTILE_NAMES, hostileProgram, parseLines, traceOf } from "./support";

test.each(["trace", "perfetto", "timeline", "explain"])("nothing in the %s can steer a terminal", async (format) => {
  const text = await traceOf(format, hostileProgram);
  expect(text).toContain("$(bug)");
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});

test("JSON Lines keeps each name exactly", async () => {
  const created = parseLines(await traceOf("trace", hostileProgram)).filter(({ kind }) => kind === "thread-created");
  expect(created.slice(2).map(({ child }) => child.name)).toEqual([
    "<img onerror>",
    "$(bug)",
    "[x](command:y)",
    `"'&]]>\\`,
    "a\ntick 9: b",
    "\x1b[31mred",
    "\u202e\x9b\ufffd",
    "\uffff",
  ]);
});

test("a Chrome trace names a track for each", async () => {
  const { traceEvents } = JSON.parse(await traceOf("perfetto", hostileProgram));
  const names = traceEvents.filter(({ name }) => name === "thread_name").map(({ args }) => args.name);
  expect(names).toHaveLength(HOSTILE_NAMES.length + 2);
  expect(names).toEqual(expect.arrayContaining(["<img onerror> (3)", `"'&]]>\\ (6)`, "a\\ntick 9: b (7)"]));
});

test("no name becomes markup in a picture", async () => {
  const svg = await traceOf("timeline", hostileProgram);
  const tags = new Set([...svg.matchAll(/<\/?([^\s>]*)/g)].map(([, tag]) => tag));
  expect([...tags].sort()).toEqual(["defs", "g", "path", "rect", "svg", "text", "title"]);
  expect(svg).toContain(">&#60;img onerror&#62; (3)<");
  expect(svg).not.toMatch(/&(?!#\d+;)|\]\]>|\uffff/);
});

test("no name begins a line of the explained log", async () => {
  const lines = (await traceOf("explain", hostileProgram)).trimEnd().split("\n");
  expect(lines.slice(0, -1).filter((line) => !/^(tick 0: |\| )/.test(line))).toEqual([]);
  expect(lines).toContain("tick 0: main (1) created a\\ntick 9: b (7) at t.c:3");
});
