// Rewrites the files that are made from the source. A test checks that they are up to date.
import fs from "node:fs";
import { GENERATED } from "./generated";

for (const [file, generate] of Object.entries(GENERATED))
  fs.writeFileSync(file, generate(fs.readFileSync(file, "utf8")));
