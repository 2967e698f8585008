// Bundles the command, the extension and the timeline's page into dist/. --debug keeps them readable, with source maps.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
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

// Commander needs child_process only for subcommands that are programs. Loading it is a tenth of a short run.
const commanderWithoutProcesses = {
  name: "commander-without-processes",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

const bundles = [
  {
    entryPoints: ["src/cli/launcher.ts"],
    outfile: "dist/pintoscope.js",
    platform: "node",
    banner: { js: "#!/usr/bin/env node" },
  },
  {
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.js",
    platform: "node",
    banner: { js: "(function (require, __dirname) {" },
    footer: { js: "})" },
    plugins: [bundledForEsbuild, commanderWithoutProcesses],
  },
  { entryPoints: ["src/extension.ts"], outfile: "dist/extension.js", platform: "node", external: ["vscode"] },
  // The debug adapter's `events` comes here from the npm package of that name.
  { entryPoints: ["src/extension-browser.ts"], outfile: "dist/browser.js", format: "cjs", external: ["vscode"] },
  { entryPoints: ["src/views/timeline/page/main.ts"], outfile: "dist/timeline.js" },
  { entryPoints: ["src/cli/worker.ts"], outfile: "dist/worker.js", platform: "node" },
];

fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
await Promise.all(bundles.map((bundle) => build({ ...common, ...bundle })));
const warmUp = ["scripts/run.mjs", "scripts/save-bytecode.ts", "run", "examples/sig-kill.c"];
execFileSync(process.execPath, warmUp, { cwd: root, stdio: "pipe" });
