import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type Compiled,
  compileScript,
  configure,
  inlineMapComment,
  type Options,
  type Output,
  type SourceMap,
} from "@gtkds/compiler";

export function isCommonJs(path: string, options: Options): boolean {
  return configure({ path, options }).job?.options.lang === "commonjs";
}

/** A CommonJS file stays one, so that Node's own `require` links it. */
export function compileImport(path: string, options: Options): Compiled {
  if (!isCommonJs(path, options)) return compileScript({ path, options }, { runtime: "import" });
  return compileScript({ path, options: { ...options, runtime: "inline" }, bundleFormat: "cjs" });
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
