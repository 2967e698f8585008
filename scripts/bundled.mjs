// `import files from "bundled:include"` gives the text of each file below that folder, keyed by its relative path.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const prefix = /^bundled:/;

/** The result is the same on every system, also in a checkout whose lines end in CRLF. */
export function readFolder(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, "/"))
    .sort()
    .map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8").replaceAll("\r\n", "\n")]);
  return Object.fromEntries(files);
}

function moduleFor(id) {
  return `export default ${JSON.stringify(readFolder(path.join(root, id.replace(prefix, ""))))};`;
}

export const bundledForEsbuild = {
  name: "bundled",
  setup(build) {
    build.onResolve({ filter: prefix }, ({ path }) => ({ path, namespace: "bundled" }));
    build.onLoad({ filter: prefix, namespace: "bundled" }, ({ path }) => ({ contents: moduleFor(path) }));
  },
};

export const bundledForVite = {
  name: "bundled",
  resolveId: (id) => (prefix.test(id) ? `\0${id}` : undefined),
  load: (id) => (id.startsWith("\0bundled:") ? moduleFor(id.slice(1)) : undefined),
};
