// Bundles the command, the extension and the timeline's page into dist/. --debug keeps them readable, with source maps.
import { build } from "esbuild";
import { bundledForEsbuild, root } from "./bundled.mjs";

const debug = process.argv.includes("--debug");

const common = {
  absWorkingDir: root,
  bundle: true,
  minify: !debug,
  sourcemap: debug,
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
  { entryPoints: ["src/extension.ts"], outfile: "dist/extension.js", platform: "node", external: ["vscode"] },
  // The debug adapter's `events` comes here from the npm package of that name.
  { entryPoints: ["src/extension-browser.ts"], outfile: "dist/browser.js", format: "cjs", external: ["vscode"] },
  { entryPoints: ["src/views/timeline/page/main.ts"], outfile: "dist/timeline.js" },
  { entryPoints: ["src/cli/check-worker.ts"], outfile: "dist/check-worker.js", platform: "node" },
];

await Promise.all(bundles.map((bundle) => build({ ...common, ...bundle })));
