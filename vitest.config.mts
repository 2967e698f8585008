import { defineConfig } from "vitest/config";
import { bundledForVite } from "./scripts/bundled.mjs";

export default defineConfig(({ mode }) => ({
  plugins: [bundledForVite],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/vscode/**"],
    globalSetup: "test/support/build.ts",
    env: mode === "long" ? { ROUNDS: "10" } : {},
    testTimeout: mode === "long" ? 600_000 : 60_000,
    // The default leaves a core unused, which is half of a two-core computer.
    maxWorkers: "100%",
    isolate: false,
  },
}));
