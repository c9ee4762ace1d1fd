import { defineConfig } from "vitest/config";
import { builtIns } from "./build/built-ins.mjs";
import { runtimePieces } from "./build/runtime-pieces.mjs";

export default defineConfig({
  plugins: [runtimePieces(), builtIns()],
  test: {
    include: ["packages/*/test/**/*.test.ts", "tests/**/*.test.ts"],
    // These need tools that `npm ci` does not install. `npm run test:tools` runs them.
    exclude: ["tests/real-tools/**"],
    // Tests load compiled modules into fresh realms.
    execArgv: ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"],
    // The built package is tested as Node loads it.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests wait for a process of their own, so no core is kept free for Vitest itself.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
