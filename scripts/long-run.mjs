// Runs each property on 100,000 programs. Node keeps the realms of old modules, so each batch has a process of its own.
// usage: npm run test:long [-- FIRST_SEED]

import { spawnSync } from "node:child_process";

const BATCHES = 20;
const RUNS_IN_BATCH = 5000;
const firstSeed = Number(process.argv[2] ?? 1);

const failedSeeds = [];
for (let seed = firstSeed; seed < firstSeed + BATCHES; seed++) {
  console.log(`seed ${seed}`);
  const env = { ...process.env, PROPERTY_RUNS: String(RUNS_IN_BATCH), PROPERTY_SEED: String(seed) };
  const { status } = spawnSync("npx vitest run tests/properties", {
    env,
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) failedSeeds.push(seed);
}
console.log(failedSeeds.length > 0 ? `failed with the seeds ${failedSeeds.join(", ")}` : "every batch passed");
process.exitCode = failedSeeds.length > 0 ? 1 : 0;
