import { builtIns } from "../../build/built-ins.mjs";
import { runtimePieces } from "../../build/runtime-pieces.mjs";

export default {
  // The built folder works wherever it is served from.
  base: "./",
  // The compiler is only in the worker.
  worker: { format: "es", plugins: () => [runtimePieces(), builtIns()] },
  build: { rolldownOptions: { checks: { bundlerTimings: false } } },
};
