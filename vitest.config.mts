import { defineConfig } from "vitest/config";
import { bundledForVite } from "./scripts/bundled.mjs";

export default defineConfig({
  plugins: [bundledForVite],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/vscode/**"],
    globalSetup: "test/support/build.ts",
    testTimeout: 60_000,
    isolate: false,
  },
});
