import { largeScript, printTable, race } from "../tools.mjs";
import { COMPILERS } from "./compilers.mjs";

const source = largeScript();
const { Babel, ...quick } = COMPILERS;
const runnersFor = async (loaders) =>
  Object.fromEntries(
    await Promise.all(Object.entries(loaders).map(async ([name, load]) => [name, (await load()).bind(null, source)])),
  );

// Babel goes last and alone, as the others would pay for collecting its garbage.
const times = { ...race(await runnersFor(quick), 15, 3), ...race(await runnersFor({ Babel }), 3, 1) };
printTable(
  ["Compiling 3 MB with a map", "ms", "Times esbuild"],
  Object.entries(times).map(([name, time]) => [name, time.toFixed(0), (time / times.esbuild).toFixed(2)]),
);
