import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { bundledForVite } from "../../scripts/bundled.mjs";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  plugins: [bundledForVite],
  test: {
    include: ["test/vscode/*.test.ts"],
    // Each file starts a VS Code and a browser of its own.
    fileParallelism: false,
    setupFiles: ["test/vscode/failure-picture.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});
