import { readFileSync, rmSync } from "node:fs";
import { isBuiltin } from "node:module";
import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import replace from "@rollup/plugin-replace";
import { runtimePieces } from "./build/runtime-pieces.mjs";
import { stripTypes } from "./build/strip-types.mjs";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = (id) =>
  isBuiltin(id) || Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`));

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input: { index: "packages/compiler/src/api.ts" },
    external,
    output: { dir: "dist", chunkFileNames: "chunks/[name].js" },
    plugins: [
      runtimePieces(),
      stripTypes(),
      json(),
      replace({
        preventAssignment: true,
        include: "**/@babel/**",
        values: { "process.env.BABEL_8_BREAKING": "false", "process.env.BABEL_TYPES_8_BREAKING": "false" },
      }),
      nodeResolve(),
      commonjs(),
    ],
  },
];
