import { type Compiled, type Job, type Options, unlocatedDiagnostic } from "@gtkds/compiler";
import json from "@rollup/plugin-json";
import { type OutputChunk, type RollupError, rollup } from "rollup";
import type { CommandFlags } from "../arguments/flags.ts";
import { shownPath, statusFor } from "../terminal.ts";
import { commonJsPlugins } from "./bundle-commonjs.ts";
import { rollupDiagnostic } from "./bundle-errors.ts";
import { keepLicences } from "./bundle-licences.ts";
import { withEngineLines } from "./bundle-lines.ts";
import { keepFunctionNames } from "./bundle-names.ts";
import { resolvers } from "./bundle-resolve.ts";
import { Bundling } from "./bundling.ts";

/** The global for an iife's exports, unless that would replace one which the program makes. */
function unlessTaken(name: string | undefined, { compiled, result }: Bundling): string | undefined {
  if (name === undefined) return undefined;
  for (const [path, { globals }] of compiled) {
    if (!globals?.includes(name)) continue;
    result.diagnostics.push(unlocatedDiagnostic(shownPath(path), { code: "name-taken", details: [name] }));
    return undefined;
  }
  return name;
}

async function generate(bundling: Bundling, name: string | undefined): Promise<OutputChunk> {
  const { format, entryLang, result } = bundling;
  const build = await rollup({
    input: bundling.entry,
    plugins: [
      bundling.plugin(),
      ...commonJsPlugins(bundling),
      json(),
      ...resolvers(bundling),
      keepFunctionNames(bundling),
      keepLicences(),
    ],
    // This holds for ES modules, which were written to be shaken. Scripts and CommonJS are kept whole.
    treeshake: "safest",
    // What Rollup warns of is either reported here as an error, or is no fault in a script.
    onLog() {},
  });
  try {
    const { output } = await build.generate({
      format,
      name: unlessTaken(name, bundling),
      sourcemap: result.options.sourceMap !== false && "hidden",
      exports: entryLang === "commonjs" && format !== "es" ? "default" : "named",
      // That mark would make other bundlers give a classic script's default export in place of all its names.
      esModule: entryLang === "js" ? false : "if-default-prop",
      inlineDynamicImports: true,
    });
    return output[0];
  } finally {
    await build.close();
  }
}

/** `options` are the job's, with those of its configuration. */
export async function bundleWithRollup(
  job: Job,
  options: Options,
  { format = "es", name }: CommandFlags,
): Promise<Compiled> {
  const bundling = new Bundling(job, options, format);
  const { result, compiled, entry } = bundling;
  try {
    const { code, map } = await generate(bundling, name);
    const own = map && {
      version: 3 as const,
      sources: map.sources,
      sourcesContent: (map.sourcesContent ?? []).map((content) => content ?? ""),
      names: map.names,
      mappings: withEngineLines(map.mappings, code),
    };
    return {
      ...result,
      output: { ...bundling.standIns.fillIn({ code, map: own }), dts: compiled.get(entry)?.output?.dts },
    };
  } catch (error) {
    // After an error of ours, Rollup has seen an empty module, and misses its exports.
    if (statusFor(result.diagnostics) === 0)
      result.diagnostics.push(rollupDiagnostic(error as RollupError, entry, compiled));
    return result;
  }
}
