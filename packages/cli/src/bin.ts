import { requireCached } from "./cache/code-cache.ts";
import type * as command from "./command.ts";

const args = process.argv.slice(2);
const path = process.getBuiltinModule("node:url").fileURLToPath(new URL("./command.cjs", import.meta.url));
const { main } = args.includes("--no-cache")
  ? (process.getBuiltinModule("node:module").createRequire(path)(path) as typeof command)
  : requireCached<typeof command>(path, ({ warmUp }) => warmUp());
main(args);
