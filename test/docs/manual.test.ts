import fs from "node:fs";
import path from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { describe, expect, test } from "vitest";
import { GENERATED } from "../../scripts/generated";
import { RULES } from "../../src/marking/compare/rules";
import { pintoscope, root, tempFolder } from "../support/cli";

const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const pages = ["README.md", ...fs.readdirSync(path.join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

test.each(Object.entries(GENERATED))("%s is as `npm run generate` writes it", (file, generate) => {
  expect(read(file)).toBe(generate(read(file)));
});

test.each(Object.keys(RULES))("rule %s is in the manual, and a test names it", (rule) => {
  expect(read("docs/signals.md")).toContain(`**${rule}**`);
  expect(read("test/kernel/signal-rules.test.ts")).toMatch(new RegExp(`test\\("[A-Z\\d, ]*${rule}[A-Z\\d, ]*:`));
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("each link of %s leads somewhere", (page) => {
  const targets = [
    ...read(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https:)([^)]+)\)/g),
  ].map(([, target]) => target);
  const broken = targets.filter((target) => {
    const [file, anchor] = target.split("#");
    const linked = file === "" ? page : path.join(path.dirname(page), file);
    return (
      !fs.existsSync(path.join(root, linked)) || (anchor !== undefined && !anchorsOf(read(linked)).includes(anchor))
    );
  });
  expect(broken).toEqual([]);
});

/**
 * The commands that a page shows in its code blocks. After `$ `, the following lines are what it prints. Those that
 * need the reader's own files are not run: such a path begins with `~/`.
 */
function commandsOf(page) {
  return [...read(page).matchAll(/^```\w*\n([^]*?)^```/gm)].flatMap(([, block]) => {
    const shown = [...block.matchAll(/^\$ pintoscope (.*)\n((?:(?!\$ ).*\n)*)/gm)];
    const bare = [...block.matchAll(/^(?:pintoscope|.*node dist\/pintoscope\.js) ([^#\n]*)/gm)];
    return [...shown, ...bare].filter(([, line]) => !line.includes("~/")).map(([, line, output]) => ({ line, output }));
  });
}

describe.each(pages.filter((page) => commandsOf(page).length > 0))("%s", (page) => {
  test("shows commands that work, and what they print", () => {
    const cwd = tempFolder();
    for (const folder of ["examples", "test/board/kernel"]) {
      fs.cpSync(path.join(root, folder), path.join(cwd, folder), { recursive: true });
    }
    for (const { line, output } of commandsOf(page)) {
      const { status, stdout, stderr } = pintoscope(parseArgsStringToArgv(line), { cwd });
      expect([0, 1], `${line}\n${stderr}`).toContain(status);
      if (output === undefined) continue;
      const printed = (stdout + stderr).split("\n");
      const missing = output.split("\n").filter((shown) => shown.trim() !== "..." && !printed.includes(shown));
      expect(missing, line).toEqual([]);
    }
  });
});
