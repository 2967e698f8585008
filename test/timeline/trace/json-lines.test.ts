import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { pintoscope, root, tempFolder } from "../../support/cli";
import { parseLines, testOf, traceOf } from "./support";

const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const sample = parseLines(read("test/timeline/trace/version-1.jsonl"));

/** The format promises neither the wording nor how steps are counted. */
const promised = ({ sentence, report, moment, ...fields }) => ({
  ...fields,
  types: [typeof sentence, typeof report, typeof moment?.step, typeof moment?.point],
});

test("a trace is as version 1 was first written", () => {
  const file = path.join(tempFolder(), "trace.jsonl");
  pintoscope(["run", "test/timeline/trace/every-event.c", "--trace", file]);
  expect(parseLines(fs.readFileSync(file, "utf8")).map(promised)).toEqual(sample.map(promised));
});

test("the manual's table has the sample's kinds, each with its fields", () => {
  const manual = read("docs/traces.md");
  const table = manual.slice(manual.indexOf("### Kinds"));
  const rows = new Map([...table.matchAll(/^\| `([a-z-]+)` +\|(.*)$/gm)].map(([, kind, rest]) => [kind, rest]));
  const [header, ...records] = sample;
  expect(new Set(records.map(({ kind }) => kind))).toEqual(new Set(rows.keys()));
  for (const field of Object.keys(header)) expect(manual).toContain(`"${field}"`);
  for (const { kind, tick, moment, thread, file, line, sentence, ...own } of records) {
    for (const field of Object.keys(own)) expect(rows.get(kind)).toContain(`\`${field}\``);
  }
});

test("the output records add up to the console, also where a character is printed byte by byte", async () => {
  const records = parseLines(await traceOf("trace", testOf("putchar (0xc3); putchar (0xa9); putchar ('\\n');")));
  const texts = records.filter(({ kind }) => kind === "output").map(({ text }) => text);
  expect(texts.join("")).toBe("(t) begin\né\n(t) end\n");
});

test("a refusal keeps a signal and a tid that do not exist", async () => {
  const records = parseLines(await traceOf("trace", testOf("kill (-7, 99);")));
  expect(records.find(({ kind }) => kind === "signal-refused")).toMatchObject({
    signal: "signal 99",
    to: { tid: -7, name: null },
    reason: "no-such-signal",
    file: "t.c",
    line: 3,
  });
});
