// Bundles the command, the extension and the timeline's page into dist/.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { bundledForEsbuild, root } from "./bundled.mjs";

const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
  plugins: [bundledForEsbuild],
};

const bundles = [
  {
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/pintoscope.js",
    platform: "node",
    banner: { js: "#!/usr/bin/env node" },
  },
];

await Promise.all(
  bundles
    .filter(({ entryPoints }) => fs.existsSync(path.join(root, entryPoints[0])))
    .map((bundle) => build({ ...common, ...bundle })),
);
