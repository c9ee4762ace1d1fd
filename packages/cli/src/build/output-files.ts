import { basename, dirname, relative, resolve } from "node:path";
import {
  type Compiled,
  declarationsPath,
  inlineMapComment,
  linkedMapComment,
  type Options,
  type Output,
  pathAsUrl,
  type SourceMap,
  toHostPath,
} from "@gtkds/compiler";
import { isSpecialFile, realPathOf } from "./real-paths.ts";

export interface OutputFile {
  /** Absolute. */
  path: string;
  content: string | Uint8Array;
}

/** The map with its sources as URLs from `folder`. */
function seenFrom(folder: string, map: SourceMap): SourceMap {
  return { ...map, sources: map.sources.map((name) => pathAsUrl(toHostPath(relative(folder, resolve(name))))) };
}

/** A map goes inside, as there is nowhere else. `"sourceMap": true` in a configuration is about files. */
export function textForStandardOutput({ output, options }: Compiled, flags: Options): string {
  const { code, map } = output as Output;
  return map && (flags.sourceMap || options.sourceMap === "inline")
    ? code + inlineMapComment(seenFrom(".", map))
    : code;
}

/** The files for one script, with the module last, as other tools watch for that. */
export function outputFiles({ output, options }: Pick<Compiled, "output" | "options">, path: string): OutputFile[] {
  const { code, map, dts } = output as Output;
  if (isSpecialFile(path)) return [{ path, content: code }];
  const files = dts === undefined ? [] : [{ path: declarationsPath(path), content: dts }];
  if (!map) return [...files, { path, content: code }];
  const written = { ...seenFrom(realPathOf(dirname(path)), map), file: basename(path) };
  if (options.sourceMap === "inline") return [...files, { path, content: code + inlineMapComment(written) }];
  return [
    ...files,
    { path: `${path}.map`, content: JSON.stringify(written) },
    { path, content: code + linkedMapComment(`${written.file}.map`) },
  ];
}
