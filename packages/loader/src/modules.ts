import { register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type Compiled,
  compileScript,
  inlineMapComment,
  type Options,
  type Output,
  type SourceMap,
} from "@gtkds/compiler";

/** A module that the command has compiled already. */
interface Entry {
  url: string;
  source: string;
}

export interface HookData {
  options: Options;
  entry?: Entry;
}

/** Lets this thread import scripts. `options` win over each script's configuration. */
export function registerHooks(options: Options = {}, entry?: Entry): void {
  process.setSourceMapsEnabled(true);
  register<HookData>("./hooks.js", import.meta.url, { data: { options, entry } });
}

export function compileImport(path: string, options: Options): Compiled {
  return compileScript({ path, options }, { runtime: "import" });
}

/** For a map that is never written, and so can hold absolute URLs. */
export function withFileUrls(map: SourceMap): SourceMap {
  return { ...map, sources: map.sources.map((name) => pathToFileURL(resolve(name)).href) };
}

/** The module as Node is given it. */
export function withInlineMap({ code, map }: Output): string {
  if (!map) return code;
  return code + inlineMapComment(withFileUrls(map));
}
