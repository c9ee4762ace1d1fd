// Each bundler behind one interface, so that one test holds for them all. Every build is a production build.
//
// `build(project, job)` gives `{ error, warnings }` as text, and writes `dist/NAME.mjs` for each `NAME` of `job.entries`.
// `watch(project, job)` gives a function that tells how the latest build went. `job.uses` has the options of each use of
// the plugin.

import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rspack as rspack2 } from "@rspack/core";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import { rspack as rspack1 } from "rspack1";
import * as vite5 from "vite5";
import * as vite6 from "vite6";
import * as vite7 from "vite7";
import { onTestFinished } from "vitest";
import webpack from "webpack";
import webpackWithTerser from "webpack-with-terser";
import forEsbuild from "../../../dist/esbuild.js";
import forRollup from "../../../dist/rollup.js";
import forVite from "../../../dist/vite.js";
import forWebpack from "../../../dist/webpack.js";
import * as vite8 from "../../../node_modules/vite/dist/node/index.js";

export const VITES = { "Vite 5": vite5, "Vite 6": vite6, "Vite 7": vite7, "Vite 8": vite8 };
export const WEBPACKS = { webpack, "webpack 5.98": webpackWithTerser, "Rspack 1": rspack1, "Rspack 2": rspack2 };

const inputsOf = (project, { entries = { main: "main.js" } }) =>
  Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, project.path(file)]));
const pluginsOf = (plugin, { uses = [{}] }) => uses.map((options) => plugin(options));

/** Rollup counts columns from 0, and our messages from 1. */
const logText = ({ loc, message }) => (loc ? `${loc.file}:${loc.line}:${loc.column + 1}: ${message}` : message);
const errorText = (error) => (error.errors ?? [error]).map(logText).join("\n");

async function outcomeOf(run) {
  const warnings = [];
  const error = await run((log) => warnings.push(logText(log))).then(() => undefined, errorText);
  return { error, warnings };
}

function followWatcher(watcher) {
  let latest = null;
  onTestFinished(() => watcher.close());
  watcher.on("event", ({ code, error, result }) => {
    if (code === "ERROR" || code === "BUNDLE_END") latest = { error: error && errorText(error) };
    result?.close();
  });
  return () => latest;
}

const OUTPUT_NAMES = { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" };

function rollupOptions(project, job, onwarn) {
  const plugins = [...pluginsOf(forRollup, job), nodeResolve({ rootDir: project.dir }), commonjs(), json()];
  const output = { dir: project.path("dist"), sourcemap: true, ...OUTPUT_NAMES };
  return { input: inputsOf(project, job), plugins, onwarn, output };
}

const ROLLUP = {
  build: (project, job) =>
    outcomeOf(async (warn) => {
      const options = rollupOptions(project, job, warn);
      await (await rollup.rollup(options)).write(options.output);
    }),
  watch: (project, job) => followWatcher(rollup.watch(rollupOptions(project, job, () => {}))),
};

function viteBundler(vite) {
  const build = (project, job, onwarn, watch) =>
    vite.build({
      root: project.dir,
      configFile: false,
      logLevel: "silent",
      plugins: pluginsOf(forVite, job),
      build: {
        watch,
        sourcemap: true,
        modulePreload: false,
        target: "es2022",
        rollupOptions: { input: inputsOf(project, job), onwarn, output: OUTPUT_NAMES },
      },
    });
  return {
    build: (project, job) => outcomeOf((warn) => build(project, job, warn)),
    watch: async (project, job) => followWatcher(await build(project, job, () => {}, {})),
  };
}

function esbuildOptions(project, job, report) {
  const text = ({ location, text }) => logText({ loc: location, message: text });
  const reporter = {
    name: "report",
    setup: (build) =>
      build.onEnd(({ errors, warnings }) =>
        report({ error: errors.map(text).join("\n") || undefined, warnings: warnings.map(text) }),
      ),
  };
  return {
    absWorkingDir: project.dir,
    entryPoints: inputsOf(project, job),
    outdir: "dist",
    outExtension: { ".js": ".mjs" },
    format: job.format ?? "esm",
    bundle: true,
    minify: true,
    sourcemap: true,
    logLevel: "silent",
    plugins: [...pluginsOf(forEsbuild, job), reporter],
  };
}

const ESBUILD = {
  build: (project, job) =>
    new Promise((resolve, reject) => esbuild.build(esbuildOptions(project, job, resolve)).catch(reject)),
  async watch(project, job) {
    let latest = null;
    const context = await esbuild.context(esbuildOptions(project, job, (outcome) => (latest = outcome)));
    onTestFinished(() => context.dispose());
    await context.watch();
    return () => latest;
  },
};

function webpackBundler(create) {
  const compilerFor = (project, job) =>
    create({
      context: project.dir,
      mode: "production",
      entry: inputsOf(project, job),
      output: { filename: "[name].mjs", path: project.path("dist") },
      devtool: "source-map",
      performance: false,
      plugins: pluginsOf(forWebpack, job),
      ...job.config,
    });
  const outcome = (stats) => {
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    return { error: errors.map(logMessage).join("\n") || undefined, warnings: warnings.map(logMessage), stats };
  };
  const logMessage = ({ message }) => message;
  return {
    build: (project, job) =>
      new Promise((resolve, reject) => {
        const compiler = compilerFor(project, job);
        compiler.run((error, stats) => {
          const result = error ?? outcome(stats);
          compiler.close(() => (error ? reject : resolve)(result));
        });
      }),
    watch(project, job) {
      let latest = null;
      const watching = compilerFor(project, job).watch(
        {},
        (error, stats) => (latest = error ? { error } : outcome(stats)),
      );
      onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
      return () => latest;
    },
  };
}

const eachOf = (tools, adapt) => Object.fromEntries(Object.entries(tools).map(([name, tool]) => [name, adapt(tool)]));

export const BUNDLERS = {
  Rollup: ROLLUP,
  ...eachOf(VITES, viteBundler),
  esbuild: ESBUILD,
  ...eachOf(WEBPACKS, webpackBundler),
};
