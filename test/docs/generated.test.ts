import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { withContributions } from "../../scripts/manifest";
import { optionsPage } from "../../scripts/options-page";
import { root } from "../support/cli";

const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

test("package.json is as `npm run generate` writes it", () => {
  expect(JSON.parse(read("package.json"))).toEqual(JSON.parse(withContributions(read("package.json"))));
});

test("docs/options.md is as `npm run generate` writes it", () => {
  expect(read("docs/options.md")).toBe(optionsPage());
});
