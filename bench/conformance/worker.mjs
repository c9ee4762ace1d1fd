import { compilersOf, ROWS } from "./columns.mjs";
import { loadTest, passesAsModule, passesAsScript } from "./run-test.mjs";

// Tests leave promises rejected on purpose.
process.on("unhandledRejection", () => {});

process.once("message", async ({ checkout, names, sets, withPeers }) => {
  const outcomes = [];
  for (const name of names) {
    const test = loadTest(checkout, name);
    if (!sets.includes(test.set) || !(await passesAsScript(test))) continue;
    for (const [row, { set }] of ROWS.entries()) {
      if (set !== test.set) continue;
      for (const [column, compile] of Object.entries(compilersOf(ROWS[row], withPeers))) {
        outcomes.push({ name, row, column, passed: await passesAsModule(test, compile) });
      }
    }
  }
  process.send(outcomes, () => process.exit());
});
