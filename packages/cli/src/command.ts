// The entry point of `dist/command.cjs`, which `bin.ts` loads.

export { main } from "./main.ts";
export { warmUp } from "./warm-up.ts";
