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
    // The editor now and then drops a key or a click while it redraws.
    retry: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});
