import { defineConfig } from "vitest/config";
import shared from "../../vitest.config.mjs";

export default defineConfig({
  ...shared,
  test: {
    ...shared.test,
    include: ["tests/real-tools/*.test.ts"],
    exclude: [],
    // A test may be the first to need a program, and then it waits for the download.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    fileParallelism: false,
  },
});
