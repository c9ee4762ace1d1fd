import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Compiled, importsOf, type Job, type Options, optionsForImports, type SourceMap } from "@gtkds/compiler";
import { registerHooks, withInlineMap } from "@gtkds/loader";
import type { SourcePlace } from "./source-stacks.ts";

/** What a module that is run at once needs, whatever the configuration says. */
export const RUN_OPTIONS: Options = { runtime: "inline", sourceMap: true };

/** A compiled script, ready to run in this process or another. */
export interface Runnable {
  /** Absolute. */
  path: string;
  url: string;
  code: string;
  map: SourceMap;
  /** Where it names each module that it imports. */
  specifiers: (SourcePlace & { text: string })[];
  /** The options for the scripts that it imports. Missing if it has no use for a URL of its own. */
  imports?: Options;
}

export function runnableOf(job: Job, { output, program }: Compiled): Runnable | undefined {
  if (!output?.map || !program) return undefined;
  const path = resolve(job.path);
  const specifiers = importsOf(program).map(({ specifier, inclusion: { file }, node }) => ({
    text: specifier,
    file: file.name,
    ...file.locate(node.start),
  }));
  const mayImport = specifiers.length > 0 || program.inclusions.some(({ file }) => /\bimport\s*[(.]/.test(file.text));
  return {
    specifiers,
    path,
    // Node knows a module by its real path, and another script may import this one.
    url: pathToFileURL(existsSync(path) ? realpathSync(path) : path).href,
    code: output.code,
    map: output.map,
    imports: mayImport ? optionsForImports(job.options) : undefined,
  };
}

/** Runs the script's top level in this process. */
export async function execute(runnable: Runnable, words: string[]): Promise<void> {
  const { path, url, imports } = runnable;
  const { importModule } = await import("../import-module.ts");
  const source = withInlineMap(runnable);
  process.argv.splice(1, process.argv.length, path, ...words);
  if (imports) {
    registerHooks(imports, { url, source });
    await importModule(url);
  } else {
    // The hooks start a thread, which takes longer than all the rest.
    await importModule(
      `data:text/javascript;base64,${Buffer.from(`${source}//# sourceURL=${url}\n`).toString("base64")}`,
    );
  }
}
