// Rewrites the files that are made from the source. A test checks that they are up to date.
import fs from "node:fs";
import { withContributions } from "./manifest";
import { optionsPage } from "./options-page";

fs.writeFileSync("package.json", withContributions(fs.readFileSync("package.json", "utf8")));
fs.writeFileSync("docs/options.md", optionsPage());
