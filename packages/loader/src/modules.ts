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

/** For `import`, which takes only ES modules. */
export function compileImport(path: string, options: Options): Compiled {
  return compileScript({ path, options }, { runtime: "import" });
}

/** For `require`. A CommonJS file stays one. The helpers go inline, as on Node 20 no hook would resolve the runtime. */
export function compileRequired(path: string, options: Options): Compiled {
  const isCommonJs = configure({ path, options }).job?.options.lang === "commonjs";
  return compileScript({
    path,
    options: { ...options, runtime: "inline" },
    bundleFormat: isCommonJs ? "cjs" : undefined,
  });
}

export const formatOfRequired = ({ options }: Compiled): "commonjs" | "module" =>
  options.lang === "commonjs" ? "commonjs" : "module";

/** For a map that is never written, and so can hold absolute URLs. */
export function withFileUrls(map: SourceMap): SourceMap {
  return { ...map, sources: map.sources.map((name) => pathToFileURL(resolve(name)).href) };
}

/** The module as Node is given it. */
export function withInlineMap({ code, map }: Output): string {
  if (!map) return code;
  return code + inlineMapComment(withFileUrls(map));
}
