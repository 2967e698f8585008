import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../src/host/node/files";
import { load } from "../../src/run/load";
import { pintoscope } from "../support/cli";
import { runToEnd } from "../support/outcome";

function programsIn(kind) {
  const folder = path.join(import.meta.dirname, kind);
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(".c"));
  expect(names).not.toHaveLength(0);
  return names.map((name) => [name, path.join(folder, name)]);
}

const run = async (file) => runToEnd(await load(nodeHost, file, {}));

describe("prints what a real Pintos with signals printed", () => {
  test.each(programsIn("signals"))("%s", async (_, file) => {
    const { output, status } = await run(file);
    expect(output).toBe(fs.readFileSync(file.replace(/c$/, "expected"), "utf8"));
    expect(status).toBe(0);
  });
});

describe("gets the report that its header describes", () => {
  test.each(programsIn("faults"))("%s", (name, file) => {
    const source = fs.readFileSync(file, "utf8");
    const [, wanted, words] = /Exit status (\d)\. The report says: (.*)\. \*\//.exec(source);
    const places = source.split("\n").flatMap((line, index) => (line.includes("HERE") ? [`${name}:${index + 1}`] : []));
    const { status, stderr } = pintoscope(["run", file]);
    expect(status).toBe(Number(wanted));
    for (const place of places) expect(stderr).toContain(place);
    const withoutName = stderr.replaceAll(path.basename(name, ".c"), "");
    for (const word of words.split(", ")) expect(withoutName).toContain(word);
  });
});

describe("passes a plain run", () => {
  test.each(programsIn("races"))("%s", async (_, file) => {
    expect(await run(file)).toMatchObject({ status: 0, warnings: [] });
  });
});
