// Runs a TypeScript file of this repository: node scripts/run.mjs FILE.ts [ARGUMENTS]
import { spawnSync } from "node:child_process";
import path from "node:path";
import { build } from "esbuild";
import { bundledForEsbuild, root } from "./bundled.mjs";

const [entry, ...args] = process.argv.slice(2);
const outfile = path.join(root, ".cache", `${entry.replace(/\W/g, "-")}.mjs`);
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  // As in the product, constants are written into the code that uses them.
  minifySyntax: true,
  plugins: [bundledForEsbuild],
});
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: "inherit" }).status ?? 1;
