import { transform } from "esbuild";
import { rollup } from "rollup";
import { compile } from "../../dist/index.js";

export const ROWS = [
  { set: "sloppy", options: {} },
  { set: "sloppy", options: { warnings: "all" } },
  { set: "sloppy", options: { exact: false } },
  { set: "rest", options: {} },
  { set: "rest", options: { warnings: "all" } },
];

async function byRollup(source) {
  const plugins = [{ name: "source", resolveId: (id) => id, load: () => source }];
  const build = await rollup({ input: "test.js", context: "globalThis", treeshake: false, plugins, onLog() {} });
  return (await build.generate({ format: "es" })).output[0].code;
}

export const PEERS = {
  "Renamed to .mjs": (source) => source,
  Rollup: byRollup,
  esbuild: async (source) => (await transform(source, { format: "esm", logLevel: "silent" })).code,
};

/** The ways to make a module that a row compares, by column. The peers have no options, so they stand in one row a set. */
export function compilersOf({ options }, withPeers) {
  const gtkds = (source) => compile(source, { lang: "js", sourceMap: false, ...options }).code;
  return { ...(withPeers && Object.keys(options).length === 0 && PEERS), gtkds };
}
