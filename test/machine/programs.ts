/** The C programs that check themselves. Each prints the checks that fail, and then "done". */

import fs from "node:fs";
import path from "node:path";

const FOLDER = path.join(import.meta.dirname, "programs");
const read = (name: string) => fs.readFileSync(path.join(FOLDER, name), "utf8");

export const PROGRAMS = fs
  .readdirSync(FOLDER)
  .filter((name) => name.endsWith(".c"))
  .map((name) => ({ name, source: read(name).replace('#include "check.h"', `${read("check.h")}#line 2`) }));
