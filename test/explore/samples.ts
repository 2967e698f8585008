import fs from "node:fs";
import path from "node:path";

/** The programs that come in a wrong and a right form, as absolute paths. */
export function racePrograms(root) {
  const files = ["test/conformance/races", "examples/races"].flatMap((folder) =>
    fs.readdirSync(path.join(root, folder)).map((name) => path.join(root, folder, name)),
  );
  const named = (pattern) => files.filter((file) => pattern.test(path.basename(file)));
  return { wrong: named(/^bug-.*\.c$|-wrong\.c$/), right: named(/^safe-.*\.c$|-right\.c$/) };
}
