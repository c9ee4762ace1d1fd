import { chmodSync, readFileSync, rmSync } from "node:fs";
import { isBuiltin } from "node:module";
import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import replace from "@rollup/plugin-replace";
import { dts } from "rollup-plugin-dts";
import license from "rollup-plugin-license";
import { builtIns } from "./build/built-ins.mjs";
import { quickToLoad } from "./build/quick-to-load.mjs";
import { requirable } from "./build/requirable.mjs";
import { runtimePieces } from "./build/runtime-pieces.mjs";
import { stripTypes } from "./build/strip-types.mjs";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = (id) =>
  isBuiltin(id) ||
  Object.keys({ ...dependencies, ...peerDependencies }).some((name) => id === name || id.startsWith(`${name}/`));

const RUNTIME = { runtime: "packages/runtime/src/helpers.ts" };
const PUBLIC = {
  index: "packages/compiler/src/api.ts",
  rollup: "packages/plugins/src/rollup/index.ts",
  vite: "packages/plugins/src/vite/index.ts",
  esbuild: "packages/plugins/src/esbuild/index.ts",
  webpack: "packages/plugins/src/webpack/index.ts",
  jest: "packages/plugins/src/jest/index.ts",
  register: "packages/loader/src/register.ts",
};
const INTERNAL = {
  declarations: "packages/cli/src/build/declarations.ts",
  hooks: "packages/loader/src/hooks.ts",
  "webpack-loader": "packages/plugins/src/webpack/loader.ts",
  "build-thread": "packages/cli/src/build/build-thread.ts",
  "progress-thread": "packages/cli/src/progress-thread.ts",
  "test-process": "packages/cli/src/test/test-process.ts",
};

// The walk over a tree is recursive across its files. `gtkds/register` has no types, and TypeScript's helpers test `this`.
const EXPECTED = ["CIRCULAR_DEPENDENCY", "EMPTY_BUNDLE", "THIS_IS_UNDEFINED"];
const onwarn = (warning, warn) => EXPECTED.includes(warning.code) || warn(warning);

rmSync("dist", { recursive: true, force: true });

const shared = [
  runtimePieces(),
  builtIns(),
  stripTypes(),
  json(),
  replace({
    preventAssignment: true,
    include: "**/@babel/**",
    values: { "process.env.BABEL_8_BREAKING": "false", "process.env.BABEL_TYPES_8_BREAKING": "false" },
  }),
  nodeResolve({ exportConditions: ["node"] }),
];

function withLibraries(input, output, licenceFile, plugins) {
  return {
    input,
    external,
    onwarn,
    treeshake: { moduleSideEffects: (id) => id.includes("node_modules") },
    output: { dir: "dist", hoistTransitiveImports: false, ...output },
    plugins: [
      ...shared,
      commonjs(),
      quickToLoad(),
      license({ thirdParty: { output: `dist/${licenceFile}` } }),
      ...plugins,
    ],
  };
}

// `dist` is flat, as each file finds the others by `new URL("./name.js", import.meta.url)`.
export default [
  { input: RUNTIME, output: { dir: "dist" }, plugins: [stripTypes(), json()] },
  withLibraries({ ...PUBLIC, ...INTERNAL }, { chunkFileNames: "chunk-[name].js" }, "THIRD-PARTY-LICENSES.txt", [
    requirable("webpack"),
  ]),
  // The command has a build of its own, as `packages/cli/src/cache/code-cache.ts` explains.
  {
    ...withLibraries(
      "packages/cli/src/command.ts",
      { format: "cjs", interop: "compat", entryFileNames: "command.cjs", chunkFileNames: "command-[name].cjs" },
      "THIRD-PARTY-LICENSES-COMMAND.txt",
      // Rollup's own text for this would take a script's global `document` for a sign of a browser.
      [{ name: "own-url", resolveImportMeta: () => 'require("node:url").pathToFileURL(__filename).href' }],
    ),
    preserveEntrySignatures: "allow-extension",
  },
  {
    input: { cli: "packages/cli/src/bin.ts" },
    output: { dir: "dist", banner: "#!/usr/bin/env node" },
    plugins: [stripTypes(), { name: "executable", writeBundle: () => chmodSync("dist/cli.js", 0o755) }],
  },
  {
    input: { ...PUBLIC, ...RUNTIME },
    external,
    onwarn,
    output: { dir: "dist", chunkFileNames: "chunk-[name].d.ts" },
    plugins: [
      dts({
        respectExternal: true,
        compilerOptions: { paths: { "@gtkds/*": ["./packages/*/src/index.ts"] } },
        tsconfig: "tsconfig.json",
      }),
      // Left to itself, that plugin keeps the `declare module` of each file that it passes, though no public type uses one.
      { name: "used-types-only", options: (options) => ({ ...options, treeshake: { moduleSideEffects: false } }) },
    ],
  },
];
